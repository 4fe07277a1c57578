import { LedgerfoldError, quoted, type Fault } from '@ledgerfold/core';
import type { ParserChoice } from '@ledgerfold/pipeline';

/** How a table is written, and what to do with its bad rows. Anything not given is detected. */
export interface TextOptions {
  readonly delimiter?: string;
  readonly encoding?: string;
  /** Names for the columns of a file that has no header, or in place of the one on `headerLine`. */
  readonly header?: readonly string[];
  /** The line on which the header begins, counted from 1. */
  readonly headerLine?: number;
  /** The character before a quote within quotes, such as a backslash. */
  readonly escape?: string;
  /** Of the columns that are read as numbers. */
  readonly decimalMark?: '.' | ',';

  /** Whether a bad row ends the run, which is the default, or is left out. */
  readonly onError?: 'fail' | 'skip';
  /** Called with each skipped row, in order. An asynchronous run awaits it. */
  readonly onReject?: (fault: Fault) => unknown;
  /** Receives printable lines that say what was detected, and what was passed over. */
  readonly onNote?: (note: string) => void;
  /** Receives doubts about the data. By default they go to `process.emitWarning`. */
  readonly onWarning?: (warning: string) => void;
}

export interface CsvOptions extends TextOptions, ParserChoice {
  /** The sheet to read in a workbook. Default: the first visible one with data. */
  readonly sheet?: string;
  /** Files that folders and patterns leave out, such as the caller's own output. */
  readonly exclude?: readonly string[];
  readonly bufferSize?: number;
  readonly signal?: AbortSignal;
}

export function warn({ onWarning }: TextOptions, warning: string): void {
  if (onWarning) onWarning(warning);
  else process.emitWarning(warning, 'LedgerfoldWarning');
}

/** A limit that a row exceeds ends the run all the same. */
export function maySkip({ code }: Pick<Fault, 'code'>, { onError }: TextOptions): boolean {
  return onError === 'skip' && code.startsWith('ROW_');
}

const TEXTS = ['delimiter', 'encoding', 'escape', 'sheet', 'dateFormat', 'timeZone'];

/** Those of all the functions, so that one object may serve several. */
const KNOWN = new Set([
  ...TEXTS,
  ...['header', 'headerLine', 'decimalMark', 'columns', 'exclude', 'signal'],
  ...['onError', 'onReject', 'onNote', 'onWarning', 'onProgress'],
  ...['parser', 'parserOptions', 'bufferSize', 'workers', 'executor', 'segmentSize'],
  ...['by', 'sum', 'min', 'max', 'mean', 'count', 'where'],
]);

/** Plain JavaScript may pass anything, and other libraries give some of these names other meanings. */
export function checkOptions(options: TextOptions): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!KNOWN.has(name)) warn(options, `there is no option ${quoted(name)}, so it has no effect`);
    if (TEXTS.includes(name) && typeof value !== 'string') throw badOption(name, 'one string');
  }
  const { header, headerLine, decimalMark, onError } = options;
  if (header !== undefined && !(isNames(header) && header.length > 0)) {
    throw badOption(
      'header',
      "a list of names, for a file that has none; a file's own header needs no option",
    );
  }
  if (headerLine !== undefined && !(Number.isInteger(headerLine) && headerLine >= 1)) {
    throw badOption('headerLine', 'a whole number from 1 up');
  }
  if (![undefined, '.', ','].includes(decimalMark)) throw badOption('decimalMark', "'.' or ','");
  if (![undefined, 'fail', 'skip'].includes(onError))
    throw badOption('onError', "'fail' or 'skip'");
}

export function isNames(value: unknown): value is readonly string[] {
  return Array.isArray(value) && value.every((name) => typeof name === 'string');
}

/** A `Map` or a list would pass for an object with no keys. */
export function isRecord(value: unknown): boolean {
  return Object.prototype.toString.call(value) === '[object Object]';
}

export function badOption(name: string, expected: string): LedgerfoldError {
  return new LedgerfoldError({
    code: 'USAGE_BAD_OPTION',
    reason: `the option ${name} cannot have this value`,
    remedy: `Give ${expected}.`,
  });
}
