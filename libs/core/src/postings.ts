import type { Limb, TimeColumn } from './columns.js';
import { Decimal } from './decimal.js';
import type { RunningSums } from './kernel.js';

/** A change in the balance of one token. */
export interface Posting {
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly token: string;
  readonly amount: Decimal;
  /** Set on every posting of a row except the first, so that the row counts as one transaction. */
  readonly isFurtherLeg?: boolean;
}

/** Postings as typed arrays of equal length. */
export interface PostingColumns {
  readonly times: TimeColumn;
  /** Indexes into `tokens`. Code 0 marks an entry that holds no posting. */
  readonly codes: Int32Array;
  /** An append-only list that all batches of a ledger share. */
  readonly tokens: readonly string[];
  readonly amounts: readonly Limb[];
  /** 1 for each posting that `isFurtherLeg`. Absent if no row has several postings. */
  readonly furtherLegs?: Uint8Array;
}

/** The postings of many rows, in no set order: those in `columns` and those in `loose`. */
export interface PostingBatch {
  readonly columns?: PostingColumns;
  readonly loose: readonly Posting[];
  /** The remaining postings, already summed. Set only if the ledger was given a grouping. */
  readonly sums?: RunningSums;
}

/** Each posting of a batch as an object: convenient, and far slower than reading its columns. */
export function* postingsOf({ columns, loose }: PostingBatch): Generator<Posting> {
  if (columns) {
    for (const [row, code] of columns.codes.entries()) {
      if (code === 0) continue;
      const amount = columns.amounts
        .map(({ values, scale }) => new Decimal(BigInt(values[row]!), scale))
        .reduce((sum, part) => sum.plus(part));
      const posting = { time: columns.times.values[row]!, token: columns.tokens[code]!, amount };
      yield columns.furtherLegs?.[row] ? { ...posting, isFurtherLeg: true } : posting;
    }
  }
  yield* loose;
}

/** Normalises a token's name, wherever it appears: trimmed, upper case and NFC. */
export function normalToken(text: string): string {
  return text.trim().normalize().toUpperCase().normalize();
}
