import type { Posting, PostingBatch } from '@ledgerfold/core';
import type { Ledger, LedgerPlan } from '@ledgerfold/ledger';
import type { Context } from './context.js';
import { touches, type Period } from './periods.js';
import type { Chunks } from './read-again.js';
import type { SeenLedger } from './seen-ledger.js';

export type OnRow = (fields: readonly string[], postings: readonly Posting[]) => void;

/** Fewer rows are read sooner than a kernel is compiled. */
const KERNEL_ROWS = 5000;

/** Small, since every row of a block is read if one lies in a wanted period. */
const BLOCK_BYTES = 64 * 1024;

/** Bad rows were reported, and not counted, when the ledger was first read. */
const onReject = (): void => {};

/** Reads ledgers row by row, by the same rules as when they were summed. */
export class RowScanner {
  readonly #context: Context;
  /** Consecutive ledgers often have the same plan. */
  #last: { readonly plan: LedgerPlan; readonly key: string; readonly reader: Ledger } | undefined;
  #onRow: OnRow = () => {};

  constructor(context: Context) {
    this.#context = context;
  }

  /** Gives `onRow` each row of some whole records. */
  async read(seen: SeenLedger, chunks: Chunks, onRow: OnRow): Promise<void> {
    const reader = await this.#readerFor(seen.ledger.plan, onRow);
    for await (const rows of this.#batchesOf(seen, chunks, false)) reader.read(rows);
  }

  /** Like `read`, but passes quickly over the blocks that lie outside some periods. */
  async readWithin(
    periods: readonly Period[],
    seen: SeenLedger,
    chunks: Chunks,
    onRow: OnRow,
    isDone: () => boolean = () => false,
  ): Promise<void> {
    if (seen.rows < KERNEL_ROWS) return this.read(seen, chunks, onRow);
    const { plan } = seen.ledger;
    const reader = await this.#readerFor(plan, onRow);
    const quickReader = await this.#context.createLedger(plan, { onReject });
    let isWithin = false;
    for await (const rows of this.#batchesOf(seen, inBlocks(chunks), true)) {
      // A block that follows a wanted one is likely to be wanted, and is not read twice.
      if (!isWithin && !touches(periods, ...boundsOf(quickReader.read(rows)))) continue;
      isWithin = touches(periods, ...boundsOf(reader.read(rows)));
      if (isDone()) return;
    }
  }

  async #readerFor(plan: LedgerPlan, onRow: OnRow): Promise<Ledger> {
    this.#onRow = onRow;
    const key = this.#last?.plan === plan ? this.#last.key : JSON.stringify(plan);
    if (this.#last?.key === key) return this.#last.reader;
    const reader = await this.#context.createLedger(plan, {
      onReject,
      onRow: (fields, postings) => this.#onRow(fields, postings),
    });
    this.#last = { plan, key, reader };
    return reader;
  }

  #batchesOf(seen: SeenLedger, chunks: Chunks, isLong: boolean): ReturnType<Context['readRows']> {
    const { readRows, options } = this.#context;
    const { parser = 'simd', parserOptions } = options;
    // The tuned parser reserves memory for each input.
    const choice = parser === 'simd' && !isLong ? { parser: 'buffer' as const } : undefined;
    const data = { chunks, size: undefined, bytesRead: () => 0 };
    return readRows({ ...seen.ledger.input, data }, choice ?? { parser, parserOptions });
  }
}

async function* inBlocks(chunks: Chunks): Chunks {
  for await (const chunk of chunks)
    for (let at = 0; at < chunk.length; at += BLOCK_BYTES)
      yield chunk.subarray(at, at + BLOCK_BYTES);
}

function boundsOf({ columns, loose }: PostingBatch): [earliest: number, latest: number] {
  let { earliest = Infinity, latest = -Infinity } = columns?.times ?? {};
  for (const { time } of loose) {
    earliest = Math.min(earliest, time);
    latest = Math.max(latest, time);
  }
  return [earliest, latest];
}
