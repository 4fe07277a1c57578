/* What `import ... from 'ledgerfold'` gives. Each library is also a subpath, with all its exports. */
export { Decimal, LedgerfoldError, type Fault } from '@ledgerfold/core';
export type { History, HistoryOptions, Portfolio, PortfolioOptions } from '@ledgerfold/portfolio';
export { history, portfolio } from './on-demand.js';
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
