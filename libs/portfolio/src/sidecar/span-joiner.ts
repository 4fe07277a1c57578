import { Balances } from '@ledgerfold/balance-reducer';
import { Notices } from '@ledgerfold/dialect';
import type { Piece } from '@ledgerfold/pipeline';
import type { LedgerPartial } from '../ledger-reducer.js';
import { Tally } from '../tally.js';
import type { Span } from './format.js';

/** Keeps an index to well under a hundredth of its ledger, however many tokens that has. */
const LEDGER_BYTES_PER_SUM = 8 * 1024;

/** Joins consecutive pieces into spans that are large enough to be worth storing. */
export class SpanJoiner {
  readonly #spans: Span[] = [];
  readonly #leastBytes: number | undefined;
  #tally = new Tally();
  #running: Balances | undefined;
  #notices = new Notices();
  #bytes = 0;
  #lines = 0;

  /** `leastBytes` is the minimum span size. By default it grows with the span's token count. */
  constructor(leastBytes?: number) {
    this.#leastBytes = leastBytes;
  }

  add({ bytes, lines, partial }: Piece<LedgerPartial>): void {
    this.#tally.add(partial);
    if (partial.running) (this.#running ??= new Balances()).merge(partial.running);
    for (const notice of partial.notices ?? []) this.#notices.add(notice, this.#lines + 1);
    this.#bytes += bytes;
    this.#lines += lines;
    const leastBytes =
      this.#leastBytes ?? Math.max(this.#tally.balances.size, 1) * LEDGER_BYTES_PER_SUM;
    // A span may be read again by itself, so it must hold whatever decides its lines.
    if (this.#bytes >= leastBytes && !partial.isUndecided) this.#closeSpan();
  }

  end(): Span[] {
    if (this.#bytes > 0) this.#closeSpan();
    return this.#spans;
  }

  #closeSpan(): void {
    const { balances, times, rows } = this.#tally;
    this.#spans.push({
      bytes: this.#bytes,
      lines: this.#lines,
      times,
      rows: rows.read,
      leftOut: rows.leftOut,
      rejected: rows.rejected,
      balances: balances.toPartial(),
      running: this.#running?.toPartial(),
      notices: this.#notices.list(),
    });
    this.#tally = new Tally();
    this.#running = undefined;
    this.#notices = new Notices();
    this.#bytes = this.#lines = 0;
  }
}
