import type { CsvInput, StreamData } from '@ledgerfold/source';
import type { LedgerPartial } from '../ledger-reducer.js';
import type { OpenLedger } from '../ledger-session.js';

/** What is remembered of a ledger, so that it can be compared with others. */
export class SeenLedger {
  /** Its input is closed, and holds no buffers. */
  readonly ledger: OpenLedger;
  readonly name: string;
  /** Ledgers share rows only if this is the same: their account, unless that is just the file. */
  readonly holding: string;
  /** All of its data, if that is small. */
  readonly bytes: Buffer | undefined;
  rows = 0;
  /** The bounds of its postings' times. */
  earliest = Infinity;
  latest = -Infinity;
  /** Of its data, once that has been asked for. */
  digest: string | undefined;

  /** It keeps no more than `room` bytes. */
  constructor(ledger: OpenLedger, room: number) {
    const { input, account } = ledger;
    const { head } = input;
    this.ledger = { ...ledger, input: withoutBuffers(input) };
    this.name = input.name;
    this.holding = account === input.name ? '' : account;
    // A copy, since the head may be part of a far larger buffer.
    this.bytes = head?.isWhole && head.bytes.length <= room ? Buffer.from(head.bytes) : undefined;
  }

  /**
   * Ledgers of different kinds have no rows in common. An exchange may list the same trades by order
   * and by fill, so each layout of trades is a kind.
   */
  get kind(): string {
    const { family, layout } = this.ledger;
    const part = layout?.covers === 'trades' ? layout.name : layout?.covers;
    return JSON.stringify([this.holding, family?.name ?? layout?.name, part]);
  }

  /** The bytes of its data, if any of them can be read without those before. */
  get size(): number | undefined {
    const { data } = this.ledger.input;
    return this.bytes?.length ?? ('file' in data ? data.range.end - data.range.start : undefined);
  }

  get reopen(): StreamData['reopen'] {
    const { data } = this.ledger.input;
    return 'file' in data ? undefined : data.reopen;
  }

  get canBeReadAgain(): boolean {
    return this.size !== undefined || this.reopen !== undefined;
  }

  add({ rows, times }: Pick<LedgerPartial, 'rows' | 'times'>): void {
    this.rows += rows;
    this.earliest = Math.min(this.earliest, times?.[0] ?? Infinity);
    this.latest = Math.max(this.latest, times?.[1] ?? -Infinity);
  }
}

const CLOSED = { detected: [], sample: () => [], close: async () => {} };
const ENDED = { chunks: { async *[Symbol.asyncIterator]() {} }, bytesRead: () => 0 };

function withoutBuffers(input: CsvInput): CsvInput {
  const { name, dialect, header, headerLine, firstLine, data } = input;
  const rest = 'file' in data ? data : { ...ENDED, size: data.size, reopen: data.reopen };
  return { name, dialect, header, headerLine, firstLine, data: rest, ...CLOSED };
}
