export {
  createCsvParserParser,
  parseCsvParser,
  type CsvParserOptions,
} from './csv-parser-parser.js';
