import { LedgerfoldError, quoted, type CsvParser, type ParserFactory } from '@ledgerfold/core';
import type { Recipe } from './fold.js';
import { importDefault } from './import-default.js';

type Loader = () => Promise<ParserFactory>;

/** Erases the loaders' types, so that our declarations do not import every parser library's. */
const registry = <Name extends string>(loaders: Record<Name, Loader>): Record<Name, Loader> =>
  loaders;

/** Each parser is loaded only when it is chosen. */
const PARSERS = registry({
  simd: async () => (await import('@ledgerfold/parser-simd')).createSimdParser,
  buffer: async () => (await import('@ledgerfold/parser-buffer')).createBufferParser,
  readline: async () => (await import('@ledgerfold/parser-readline')).createReadlineParser,
  'fast-csv': async () => (await import('@ledgerfold/parser-fast-csv')).createFastCsvParser,
  'csv-parse': async () => (await import('@ledgerfold/parser-csv-parse')).createCsvParseParser,
  'csv-parser': async () => (await import('@ledgerfold/parser-csv-parser')).createCsvParserParser,
  papaparse: async () => (await import('@ledgerfold/parser-papaparse')).createPapaparseParser,
});

export type ParserName = keyof typeof PARSERS;

export const PARSER_NAMES = Object.keys(PARSERS) as readonly ParserName[];

const FASTEST: ParserName = 'simd';

export interface ParserChoice {
  /** A built-in parser, or a module whose default export is a `ParserFactory`. Default: `simd`. */
  readonly parser?: ParserName | URL;
  /** The parser's own options. Must be plain JSON, since they are sent to other processes. */
  readonly parserOptions?: unknown;
}

export interface NoteOptions {
  /** Receives notices, such as that the run is slower than it could be. They may repeat. */
  readonly onNote?: (note: string) => void;
}

export function parserRecipe({
  parser = FASTEST,
  parserOptions,
}: ParserChoice): Pick<Recipe, 'parser' | 'parserOptions'> {
  if (!(parser instanceof URL) && !PARSER_NAMES.includes(parser)) {
    throw new LedgerfoldError({
      code: 'USAGE_UNKNOWN_PARSER',
      reason: `there is no parser named ${quoted(String(parser))}`,
      remedy: `Choose one of ${PARSER_NAMES.join(', ')}.`,
    });
  }
  return { parser: String(parser), parserOptions };
}

/** Only the fastest parser notices what a segment costs. The rest report progress more often. */
export function wantsCoarseSegments({ parser }: Pick<Recipe, 'parser'>): boolean {
  return parser === FASTEST;
}

export async function loadParser({
  dialect,
  parser,
  parserOptions,
}: Pick<Recipe, 'dialect' | 'parser' | 'parserOptions'>): Promise<CsvParser> {
  const create: ParserFactory = Object.hasOwn(PARSERS, parser)
    ? await PARSERS[parser as ParserName]()
    : await importDefault<ParserFactory>(parser);
  return create(dialect, parserOptions as never);
}
