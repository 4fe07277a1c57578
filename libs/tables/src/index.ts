export { aggregate, type AggregateOptions, type Group } from './aggregate/aggregate.js';
export { AGGREGATE_REDUCER } from './aggregate/aggregate-table.js';
export { outputKeysOf, type Question } from './aggregate/question.js';
export type { CsvOptions } from './options.js';
export type { Columns, ColumnType, Row } from './rows/column-types.js';
export { readJsonLines } from './rows/json-lines.js';
export { parseCsv, type ParseCsvOptions } from './rows/parse-csv.js';
export { readCsv, type CsvRows, type ReadCsvOptions } from './rows/read-csv.js';
export { csvTransform } from './rows/transform.js';
