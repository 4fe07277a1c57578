/* What `import ... from 'ledgerfold'` gives. Each library is also a subpath, with all its exports. */
export { Decimal, LedgerfoldError, type Fault } from '@ledgerfold/core';
export {
  history,
  portfolio,
  type History,
  type HistoryOptions,
  type Portfolio,
  type PortfolioOptions,
} from '@ledgerfold/portfolio';
export type { Source } from '@ledgerfold/source';
export {
  aggregate,
  csvTransform,
  parseCsv,
  readCsv,
  type AggregateOptions,
  type Columns,
  type CsvRows,
  type Group,
  type ParseCsvOptions,
  type ReadCsvOptions,
  type Row,
} from '@ledgerfold/tables';
