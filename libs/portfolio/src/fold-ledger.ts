import type { LedgerPlan } from '@ledgerfold/ledger';
import { foldCsv, type Executor, type Piece } from '@ledgerfold/pipeline';
import type { CsvInput } from '@ledgerfold/source';
import type { FileNotices } from './file-notices.js';
import type { LedgerJob, LedgerPartial, Query } from './ledger-reducer.js';
import type { ReadOptions } from './options.js';

/** The URL of the ledger reducer, for an executor that runs only registered reducers. */
export const LEDGER_REDUCER: URL = new URL('./ledger-reducer.js', import.meta.url);

export interface PlannedInput {
  readonly input: CsvInput;
  readonly plan: LedgerPlan;
  readonly notices: FileNotices;
}

interface FoldOptions extends Omit<ReadOptions, 'onProgress'> {
  readonly executor: Executor;
  /** Gets the size of each piece. */
  readonly onProgress: (bytes: number) => void;
}

/** Folds a ledger's data, and passes its rejected rows to `onReject`. */
export async function* foldLedger(
  { input, plan, notices }: PlannedInput,
  query: Query,
  options: FoldOptions,
): AsyncGenerator<Piece<LedgerPartial>> {
  const { onError, onReject } = options;
  const badRows = onError !== 'skip' ? 'fail' : onReject ? 'list' : 'count';
  const pieces = foldCsv<LedgerPartial>(input, {
    ...options,
    reducer: LEDGER_REDUCER,
    reducerOptions: { ...query, plan, badRows } satisfies LedgerJob,
  });
  for await (const piece of pieces) {
    for (const fault of piece.partial.rejects) {
      await onReject?.({ ...fault, file: input.name, line: piece.firstLine + fault.line! - 1 });
    }
    notices.add(piece.partial, piece.firstLine);
    yield piece;
  }
}
