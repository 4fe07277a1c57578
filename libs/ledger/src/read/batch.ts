import { LedgerfoldError, type RowBatch } from '@ledgerfold/core';
import { LINE_BREAK } from '@ledgerfold/dialect';

/** A malformed row has no fields here. It is reported as a bad row. */
export function fieldsOf(rows: RowBatch, row: number): string[] {
  try {
    return rows.row(row);
  } catch (error) {
    if (error instanceof LedgerfoldError) return [];
    throw error;
  }
}

/** Only a file's last row can lack one. */
export function hasLineEnding(rows: RowBatch, row: number): boolean {
  if (row < rows.length - 1) return true;
  const { line, text } = rows.locate(row);
  return rows.nextLine !== line + text.split(LINE_BREAK).length - 1;
}
