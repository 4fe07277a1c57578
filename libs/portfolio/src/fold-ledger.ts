import { LedgerfoldError } from '@ledgerfold/core';
import { NonRows, type LedgerPlan, type Verdicts } from '@ledgerfold/ledger';
import { builtInReducer, foldCsv, type Executor, type Piece } from '@ledgerfold/pipeline';
import type { CsvInput } from '@ledgerfold/source';
import type { FileNotices } from './file-notices.js';
import reduceLedger, {
  type LedgerJob,
  type LedgerPartial,
  type Query,
  type ReadFault,
  type ReadPartial,
} from './ledger-reducer.js';
import type { ReadOptions } from './options.js';
import type { Place } from './place.js';

/** The URL of the ledger reducer, for an executor that runs only registered reducers. */
export const LEDGER_REDUCER: URL = builtInReducer(
  'ledger-reducer.js',
  import.meta.url,
  reduceLedger,
);

export interface PlannedInput {
  readonly input: CsvInput;
  readonly plan: LedgerPlan;
  readonly notices: FileNotices;
}

export interface LedgerPiece extends Piece<LedgerPartial> {
  readonly place: Place;
}

interface FoldOptions extends Omit<ReadOptions, 'onProgress'> {
  readonly executor: Executor;
  /** Gets the size of each piece. */
  readonly onProgress: (bytes: number) => void;
}

/** It carries the verdicts that follow the last piece. */
const NOTHING: ReadPartial = {
  balances: [],
  times: null,
  rows: 0,
  leftOut: 0,
  rejected: 0,
  rejects: [],
  marks: [],
};

/** Folds a ledger's data, and passes its rejected rows to `onReject`. */
export async function* foldLedger(
  { input, plan, notices }: PlannedInput,
  query: Query,
  options: FoldOptions,
): AsyncGenerator<LedgerPiece> {
  const { onError, onReject } = options;
  const badRows = onError !== 'skip' ? 'fail' : onReject ? 'list' : 'count';
  const pieces = foldCsv<ReadPartial>(input, {
    ...options,
    reducer: LEDGER_REDUCER,
    reducerOptions: { ...query, plan, badRows } satisfies LedgerJob,
  });
  let start = 'file' in input.data ? input.data.range.start : 0;
  for await (const piece of withLinesDecided(pieces, input)) {
    for (const reject of piece.partial.rejects) {
      const fault = { ...reject, file: input.name, line: piece.firstLine + reject.line! - 1 };
      if (badRows === 'fail') throw new LedgerfoldError(fault);
      await onReject?.(fault);
    }
    notices.add(piece.partial, piece.firstLine);
    yield { ...piece, place: { start, end: start + piece.bytes, firstLine: piece.firstLine } };
    start += piece.bytes;
  }
}

/** Adds to each piece the verdicts that it brings about, on its own held lines and on earlier ones. */
async function* withLinesDecided(
  pieces: AsyncIterable<Piece<ReadPartial>>,
  { titles, data, firstLine }: CsvInput,
): AsyncGenerator<Piece<ReadPartial>> {
  const nonRows = new NonRows(titles);
  const decided = (piece: Piece<ReadPartial>, verdicts: Verdicts): Piece<ReadPartial> => {
    const partial = withVerdicts(piece.partial, verdicts, piece.firstLine);
    return { ...piece, partial: { ...partial, isUndecided: nonRows.isHolding } };
  };
  const emptyPiece = (): Piece<ReadPartial> => ({
    bytes: 0,
    lines: 0,
    firstLine,
    partial: NOTHING,
  });
  try {
    for await (const piece of pieces) {
      yield decided(piece, nonRows.add(piece.partial.marks, firstLine));
      firstLine += piece.lines;
    }
  } catch (error) {
    if (!(error instanceof LedgerfoldError)) throw error;
    const { marks, ...fault }: ReadFault = error.fault;
    if (!marks) throw error;
    yield decided(emptyPiece(), nonRows.add(marks, firstLine));
    throw new LedgerfoldError(fault);
  }
  if (!nonRows.isHolding) return;
  // With an index, a range may end before the file does.
  const isFileEnd = !('file' in data) || data.range.end === data.file.size;
  yield decided(emptyPiece(), isFileEnd ? nonRows.end() : nonRows.add(['row']));
}

/** A partial counts lines from its own first, so those of earlier pieces are 0 or less. */
function withVerdicts(partial: ReadPartial, verdicts: Verdicts, firstLine: number): ReadPartial {
  const inPiece = <Placed extends { line?: number }>(placed: Placed): Placed => ({
    ...placed,
    line: placed.line! - firstLine + 1,
  });
  const { rejects, notices } = verdicts;
  return {
    ...partial,
    rows: partial.rows + rejects.length,
    rejected: partial.rejected + rejects.length,
    rejects: [...rejects.map(inPiece), ...partial.rejects].sort((a, b) => a.line! - b.line!),
    notices: [...notices.map(inPiece), ...(partial.notices ?? [])],
  };
}
