/* Tables that lie beside ledgers, but are none. */
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { recogniseLedger, type LedgerOptions } from '@ledgerfold/ledger';
import type { CsvInput } from '@ledgerfold/source';

const USUAL_COLUMNS = ['timestamp', 'transaction_type', 'token', 'amount'];
const MAY_BE_NO_LEDGER = ['FILE_NOT_CSV', 'CSV_NO_HEADER', 'LAYOUT_MISSING_COLUMN'];
const REJECTS_HEADER = 'file,line,code,reason,row';

/** Says why a table that was found in a folder, an archive or a workbook is not read, if it is not. */
export function reasonToPassOver(
  { header, rowOf }: CsvInput,
  isOptional: boolean,
  options: LedgerOptions,
): string | undefined {
  if (header?.join() === REJECTS_HEADER) return 'a list that --rejects wrote';
  if (!header || !isOptional) return undefined;
  const recognise = recogniseLedger(options);
  if (recognise([...header]) === 'header') return undefined;
  const missing = USUAL_COLUMNS.find((name) => recognise([...header, name]) === 'header');
  if (missing)
    return `like a ledger, but with no ${quoted(missing)} column, so its rows are not counted`;
  return `no ledger's header was found${rowOf ? '; --sheet says why' : ''}`;
}

/** Adds to the error of a file that was found, and not named, how to do without it. */
export function withAdviceOnOtherFiles(error: unknown, paths: readonly string[]): unknown {
  if (!(error instanceof LedgerfoldError && MAY_BE_NO_LEDGER.includes(error.code))) return error;
  const { file = '', remedy } = error.fault;
  const names = paths.map((path) => (path === '-' ? 'standard input' : path));
  if (names.some((name) => file === name || file.startsWith(`${name}[`))) return error;
  const advice = 'To count the rest without this file, move it away, or name only the others.';
  return new LedgerfoldError({ ...error.fault, remedy: `${remedy} ${advice}` });
}
