export { createFastCsvParser, parseFastCsv, type FastCsvOptions } from './fast-csv-parser.js';
