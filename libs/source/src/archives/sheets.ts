import { LedgerfoldError } from '@ledgerfold/core';
import { openWorkbook, type Sheet } from '@ledgerfold/workbook';
import { listedNames } from '../passed-over.js';
import type { Member } from './member.js';

export function sheetsOf(members: readonly Member[], decimalMark?: '.' | ','): Promise<Sheet[]> {
  const keyOf = (name: string): string => name.replace(/^\//, '').toLowerCase();
  const parts = new Map(members.map((member) => [keyOf(member.name), member]));
  return openWorkbook(
    { has: (name) => parts.has(keyOf(name)), read: (name) => parts.get(keyOf(name))!.read() },
    { decimalMark },
  );
}

/** Letter case and outer spaces count only where they tell two sheets apart. */
export function sheetNamed(sheets: readonly Sheet[], wanted: string): Sheet {
  const keyOf = (name: string): string => name.trim().normalize().toLowerCase();
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => keyOf(name) === keyOf(wanted));
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => name);
  throw new LedgerfoldError({
    code: 'FILE_NO_SUCH_SHEET',
    reason: `there is no sheet ${listedNames([wanted])}; the workbook has ${listedNames(names, 100) || 'none'}`,
    remedy: 'Give --sheet one of those names.',
  });
}
