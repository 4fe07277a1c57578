export {
  createPapaparseParser,
  parsePapaparse,
  type PapaparseOptions,
} from './papaparse-parser.js';
