export { BYTE } from './bytes.js';
export type { ColumnDecoder, Encoder, Limb, TimeColumn, TimeColumnForm } from './columns.js';
export { Decimal } from './decimal.js';
export { COMMA_SEPARATED, type Dialect } from './dialect.js';
export { LedgerfoldError, type Fault, type Place } from './error.js';
export { fileError } from './file-error.js';
export type {
  Affixes,
  Grouping,
  GroupPlan,
  KernelPlan,
  KernelResult,
  Leg,
  PackedSums,
  RowFilter,
  RunningSums,
  Sign,
  TimePattern,
} from './kernel.js';
export { LIMITS } from './limits.js';
export { listed } from './listed.js';
export { packedUnitsReader } from './packed-sums.js';
export {
  normalToken,
  postingsOf,
  type Posting,
  type PostingBatch,
  type PostingColumns,
} from './postings.js';
export { printable, quoted } from './printable.js';
export type { CsvParser, FieldSpans, ParserFactory, ParserInput, RowBatch } from './rows.js';
export { stage, type StageCore } from './stage.js';
export { writeAtomically } from './write-atomically.js';
