import { LedgerfoldError, type Fault } from '@ledgerfold/core';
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

/** Plain JavaScript may pass anything, and other libraries give these names other meanings. */
export function checkOptions({ header, headerLine, decimalMark, onError }: TextOptions): void {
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

export function badOption(name: string, expected: string): LedgerfoldError {
  return new LedgerfoldError({
    code: 'USAGE_BAD_OPTION',
    reason: `the option ${name} cannot have this value`,
    remedy: `Give ${expected}.`,
  });
}
