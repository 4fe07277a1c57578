import { quoted } from '@ledgerfold/core';
import { recogniseLedger, type LedgerOptions } from '@ledgerfold/ledger';
import type { CsvInput } from '@ledgerfold/source';

const USUAL_COLUMNS = ['timestamp', 'transaction_type', 'token', 'amount'];
const REJECTS_HEADER = 'file,line,code,reason,row';

/** Says why a table that was found in a folder, an archive or a workbook is not read, if it is not. */
export function reasonToPassOver(
  { header }: CsvInput,
  isOptional: boolean,
  options: LedgerOptions,
): string | undefined {
  if (header?.join() === REJECTS_HEADER) return 'a list that --rejects wrote';
  if (!header || !isOptional) return undefined;
  const recognise = recogniseLedger(options);
  if (recognise([...header]) === 'header') return undefined;
  const missing = USUAL_COLUMNS.find((name) => recognise([...header, name]) === 'header');
  return missing
    ? `like a ledger, but with no ${quoted(missing)} column, so its rows are not counted`
    : 'no ledger';
}
