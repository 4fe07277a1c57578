/* The one rule by which the files of folders, the members of archives and sheets are read or not. */
import { LedgerfoldError } from '@ledgerfold/core';
import type { Content } from './content.js';
import { promisesTables } from './names.js';
import type { CsvInput } from './open-table.js';
import { EMPTY } from './passed-over.js';

/** A file, a member or a sheet, which may hold tables. */
export interface Candidate {
  readonly name: string;
  /**
   * `named` by the user, `expected` to hold tables because of its extension, or `optional`. Only
   * what is optional is passed over if it cannot be read as a table.
   */
  readonly need: 'named' | 'expected' | 'optional';
  readonly isSheet?: boolean;
  open(signal: AbortSignal): Promise<Content> | Content;
}

export function needOf(fileName: string): Candidate['need'] {
  return promisesTables(fileName) ? 'expected' : 'optional';
}

/** Why a candidate that failed to open is passed over, unless the error must end the run. */
export function reasonInError(
  error: unknown,
  { name, need, isSheet }: Candidate,
): string | undefined {
  // An error that names a member or a sheet has been judged there.
  if (!(error instanceof LedgerfoldError) || error.fault.file !== name) return undefined;
  if (error.code === 'FILE_EMPTY') return EMPTY;
  if (need !== 'optional') return undefined;
  if (/^(?:FILE_(?:NOT_CSV|ACCESS_DENIED)|LIMIT_(?:RECORD_SIZE|COLUMNS))$/.test(error.code)) {
    return error.fault.reason.replace(/^this is /, '');
  }
  // Data above a header means that a header was recognised.
  if (!/^CSV_(?!DATA_ABOVE_HEADER)/.test(error.code)) return undefined;
  return isSheet ? "no ledger's header was found; --sheet says why" : 'no header was found';
}

/** Where nothing is known of the tables that are wanted, their first rows must fit their header. */
export function reasonInRows(input: CsvInput, isOptional: boolean): string | undefined {
  if (!isOptional) return undefined;
  const width = input.header?.length ?? 0;
  const [first, second = first] = input.sample();
  const isRegular = width > 1 && [first, second].every((row) => row?.fields.length === width);
  return isRegular ? undefined : 'no table';
}
