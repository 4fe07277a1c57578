export { adaptParser } from './adapt-parser.js';
export { checkOptions } from './check-options.js';
export type { CsvLibrary, Newline } from './csv-library.js';
export { streamedRows } from './streamed-rows.js';
