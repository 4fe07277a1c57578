export type { LocalExecutorOptions } from './children.js';
export { foldCsv, type FoldOptions } from './fold-csv.js';
export type { Fold, Folded, Piece, Recipe, FoldFactory } from './fold.js';
export type { Executor, SegmentJob, SegmentResult } from './job.js';
export { LocalExecutor } from './local-executor.js';
export { PARSER_NAMES, type ParserChoice, type ParserName } from './parsers.js';
export { readRows } from './read-rows.js';
export { reduceCsv, type ReduceOptions } from './reduce-csv.js';
export { defineReducer, type RowReducer } from './row-reducer.js';
