export { createCsvParseParser, parseCsvParse, type CsvParseOptions } from './csv-parse-parser.js';
