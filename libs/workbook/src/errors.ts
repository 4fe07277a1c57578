import { LedgerfoldError } from '@ledgerfold/core';

/** Limits that bound the memory and time that any workbook can take. */
const WORKBOOK_LIMITS = {
  sharedStrings: [8_000_000, 'shared strings'],
  sharedBytes: [256 * 1024 * 1024, 'bytes of shared strings'],
  styles: [250_000, 'cell styles and number formats'],
  formatCharacters: [1_000_000, 'characters of number formats'],
  listCharacters: [4_000_000, 'characters in a list of its sheets or parts'],
  rows: [16_777_216, 'rows in a sheet'],
  cellCharacters: [1_000_000, 'characters in a cell'],
  runCharacters: [4_000_000, 'characters in one XML tag or text'],
  depth: [100, 'levels of XML elements'],
} as const;

export function assertWithin(name: keyof typeof WORKBOOK_LIMITS, count: number): void {
  const limit = WORKBOOK_LIMITS[name];
  if (count > limit[0]) {
    throw new LedgerfoldError({
      code: 'LIMIT_WORKBOOK',
      reason: `the workbook has more than the limit of ${limit[0].toLocaleString('en-US')} ${limit[1]}`,
      remedy: 'Save the sheet as CSV, or export a shorter period.',
    });
  }
}

export function damaged(detail: string): LedgerfoldError {
  return new LedgerfoldError({
    code: 'FILE_DAMAGED',
    reason: `the workbook is damaged: ${detail}`,
    remedy: 'Download it again, or open it in a spreadsheet program and save it again.',
  });
}
