import { createBufferParser, parseBuffer } from '@ledgerfold/parser-buffer';
import { createCsvParseParser, parseCsvParse } from '@ledgerfold/parser-csv-parse';
import { createCsvParserParser, parseCsvParser } from '@ledgerfold/parser-csv-parser';
import { createFastCsvParser, parseFastCsv } from '@ledgerfold/parser-fast-csv';
import { createPapaparseParser, parsePapaparse } from '@ledgerfold/parser-papaparse';
import { createReadlineParser, parseReadline } from '@ledgerfold/parser-readline';
import { createSimdParser, parseSimd } from '@ledgerfold/parser-simd';

/** The cases are tiny, and would otherwise never reach the kernel. */
const ALWAYS_COMPILE = { compileAfter: 0 };

export const PARSERS = [
  { name: 'buffer', create: createBufferParser, stage: parseBuffer },
  {
    name: 'simd',
    create: (dialect) => createSimdParser(dialect, ALWAYS_COMPILE),
    stage: (dialect) => parseSimd(dialect, ALWAYS_COMPILE),
    options: ALWAYS_COMPILE,
  },
  { name: 'readline', create: createReadlineParser, stage: parseReadline },
  { name: 'fast-csv', create: createFastCsvParser, stage: parseFastCsv },
  { name: 'csv-parse', create: createCsvParseParser, stage: parseCsvParse },
  { name: 'csv-parser', create: createCsvParserParser, stage: parseCsvParser },
  { name: 'papaparse', create: createPapaparseParser, stage: parsePapaparse },
];
