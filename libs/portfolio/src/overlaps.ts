import { BalanceReducer } from '@ledgerfold/balance-reducer';
import { createLedger } from '@ledgerfold/ledger';
import { readRows } from '@ledgerfold/pipeline';
import type { CsvInput } from '@ledgerfold/source';
import { createPeriodAt, type Query } from './ledger-reducer.js';
import type { LedgerSession, OpenLedger } from './ledger-session.js';
import type { ReadOptions } from './options.js';
import { SeenLedger } from './overlaps/seen-ledger.js';
import type { AddPartial, Correction } from './read-ledgers.js';

/** Small ledgers stay in memory up to this total, which spares opening them again. */
const MAX_KEPT_BYTES = 16 * 2 ** 20;

/** Only ledgers that agree in so many first bytes are looked at as possible copies. */
const START_BYTES = 512;

const MAX_COPIES_TOLD = 10;

/**
 * Keeps what several ledgers share from counting twice. While they are read it only notes their
 * periods, and the code that compares them is loaded when there is something to compare.
 */
export class Overlaps {
  readonly #session: LedgerSession;
  readonly #query: Query;
  readonly #options: ReadOptions;
  readonly #seen: SeenLedger[] = [];
  readonly #seenByStart = new Map<string, SeenLedger[]>();
  #keptBytes = 0;
  #copies = 0;

  constructor(session: LedgerSession, query: Query, options: ReadOptions) {
    this.#session = session;
    this.#query = query;
    this.#options = options;
  }

  /** Whether a ledger has the same content as an earlier one. It is called before `watch`. */
  async isCopy(ledger: OpenLedger): Promise<boolean> {
    if (this.#session.isOnly(ledger)) return false;
    const isCompared = this.#options.duplicates !== 'keep';
    const seen = new SeenLedger(ledger, isCompared ? MAX_KEPT_BYTES - this.#keptBytes : 0);
    const original = isCompared && (await this.#originalOf(seen, ledger));
    if (original) {
      const text = `it has the same content as ${original.name}, so the two count once`;
      if (++this.#copies <= MAX_COPIES_TOLD) this.#session.note(ledger.input, text);
      this.#session.workload.advance(storedBytesOf(ledger.input));
      return true;
    }
    this.#seen.push(seen);
    this.#keptBytes += seen.bytes?.length ?? 0;
    return false;
  }

  watch({ plan }: OpenLedger): AddPartial | undefined {
    const seen = this.#seen.at(-1);
    return seen?.ledger.plan === plan ? (partial) => seen.add(partial) : undefined;
  }

  /** Tells of the rows that ledgers share, and gives what takes the repeated ones off the sums. */
  async conclude(): Promise<Correction[]> {
    if (this.#copies > MAX_COPIES_TOLD) {
      this.#options.onNote?.(`In all, ${this.#copies} ledgers are copies, and are not counted`);
    }
    if (this.#seen.length < 2) return [];
    const query = this.#query;
    const periodAt = query.periods && (await createPeriodAt(query.periods));
    const { compareLedgers } = await import('./overlaps/compare-ledgers.js');
    return compareLedgers(this.#seen, {
      session: this.#session,
      query,
      options: this.#options,
      readRows,
      createLedger,
      createReducer: () => new BalanceReducer({ ...query, periodAt }),
    });
  }

  /** Remembers the ledger as an original, if it has none. */
  async #originalOf(seen: SeenLedger, ledger: OpenLedger): Promise<SeenLedger | undefined> {
    const { head, titles = [], header } = ledger.input;
    if (!head?.bytes.length) return undefined;
    // Equal files mean different things under other facts, such as the holder's address.
    const top = [seen.kind, ledger.options.facts, titles.map(({ fields }) => fields), header];
    const start = JSON.stringify(top) + head.bytes.toString('latin1', 0, START_BYTES);
    const alike = this.#seenByStart.get(start) ?? [];
    if (alike.length > 0) {
      const { originalOf } = await import('./overlaps/find-original.js');
      const original = await originalOf(seen, alike, this.#options.signal);
      if (original) return original;
    }
    alike.push(seen);
    this.#seenByStart.set(start, alike);
    return undefined;
  }
}

function storedBytesOf({ data }: CsvInput): number {
  return 'file' in data ? data.range.end - data.range.start : (data.size ?? data.bytesRead());
}
