import { fileError, LedgerfoldError, printable, type Fault } from '@ledgerfold/core';
import type { CsvInput } from './open-table.js';

/** Adds an input's name to what is said of it, and turns the lines of a sheet into its rows. */
export interface Locator {
  readonly fault: (fault: Fault) => Fault;
  readonly error: (error: unknown) => unknown;
  /** Gives a printable line. */
  readonly text: (text: string) => string;
}

/** A mention of a line, or else a quotation, in which none is looked for. */
const LINE_OR_QUOTATION = /\bline (\d+)|"[^"]*"/g;

export function locatorOf({ name, rowOf }: Pick<CsvInput, 'name' | 'rowOf'>): Locator {
  const withRows = (text: string): string =>
    rowOf
      ? text.replace(LINE_OR_QUOTATION, (all, line) => (line ? `line ${rowOf(Number(line))}` : all))
      : text;
  const fault = (found: Fault): Fault => ({
    ...found,
    file: name,
    ...(rowOf && {
      line: found.line && rowOf(found.line),
      reason: withRows(found.reason),
      remedy: withRows(found.remedy),
    }),
  });
  return {
    fault,
    error(error) {
      const named = fileError(error, name);
      const isOfSheet = rowOf && named instanceof LedgerfoldError && named.fault.file === name;
      return isOfSheet ? new LedgerfoldError(fault(named.fault), { cause: named.cause }) : named;
    },
    text: (text) => printable(`${name}: ${withRows(text)}`),
  };
}
