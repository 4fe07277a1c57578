import { LedgerfoldError } from '@ledgerfold/core';
import { openWorkbook, type Sheet, type WorkbookParts } from '@ledgerfold/workbook';
import type { Candidate } from '../candidate.js';
import { within, type Origin } from '../content.js';
import { emptyFile } from '../formats.js';
import { listedNames, nothingToRead } from '../passed-over.js';
import type { Tables, TableSearch } from '../table-search.js';
import type { Member } from './member.js';

interface Workbook extends Origin {
  readonly name: string;
  readonly members: readonly Member[];
  readonly isNamed: boolean;
}

const MAX_SHEETS_NAMED = 100;

/** Yields the visible sheets that are recognised or, with nothing to recognise, the first with data. */
export async function* tablesInWorkbook(
  search: TableSearch,
  book: Workbook,
  signal: AbortSignal,
): Tables {
  const { sheet: wanted, decimalMark, recognise } = search.options;
  const sheets = await openWorkbook(partsOf(book), { decimalMark });
  const nameOf = (sheet: Sheet): string => `${book.name}[${sheet.name}]`;
  const read = (sheet: Sheet, need: Candidate['need']): Tables => {
    const open: Candidate['open'] = (inner) => ({
      ...within(book, 'xlsx', sheet.csv(), inner),
      rowOf: (line) => sheet.rowOf(line),
    });
    return search.in({ name: nameOf(sheet), need, isSheet: true, open }, signal);
  };
  search.workbooks++;
  if (wanted !== undefined) return yield* read(sheetNamed(sheets, wanted), 'named');

  const before = { tables: search.tables, passedOver: search.passedOver.length };
  for (const sheet of sheets) {
    if (sheet.isHidden || (!recognise && search.tables > before.tables)) {
      const reason = `${sheet.isHidden ? 'hidden' : 'not the first sheet'}; --sheet reads it`;
      search.passedOver.push({ name: nameOf(sheet), reason });
    } else {
      yield* read(sheet, recognise ? 'optional' : 'named');
    }
  }
  if (search.tables > before.tables || !book.isNamed) return;

  // A workbook that was named must hold a table. If one sheet has data, its reader says what is amiss.
  const filled = search.passedOver.splice(before.passedOver).filter(({ error }) => !error);
  if (filled.length === 0) throw emptyFile('the workbook is empty');
  const only = filled.length === 1 && sheets.find((sheet) => nameOf(sheet) === filled[0]!.name);
  if (!only || only.isHidden) throw nothingToRead(filled, 'Choose a sheet with --sheet NAME.');
  yield* read(only, 'named');
}

function partsOf({ members }: Workbook): WorkbookParts {
  const keyOf = (name: string): string => name.replace(/^\//, '').toLowerCase();
  const parts = new Map(members.map((member) => [keyOf(member.name), member]));
  return { has: (name) => parts.has(keyOf(name)), read: (name) => parts.get(keyOf(name))!.read() };
}

/** Letter case and outer spaces count only where they tell two sheets apart. */
function sheetNamed(sheets: readonly Sheet[], wanted: string): Sheet {
  const keyOf = (name: string): string => name.trim().normalize().toLowerCase();
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => keyOf(name) === keyOf(wanted));
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => name);
  throw new LedgerfoldError({
    code: 'FILE_NO_SUCH_SHEET',
    reason: `there is no sheet ${listedNames([wanted])}; the workbook has ${listedNames(names, MAX_SHEETS_NAMED) || 'none'}`,
    remedy: 'Give --sheet one of those names.',
  });
}
