import { DECLINED } from './memory';

export let declinedRows: u32 = 0;

export function declineNone(rows: usize): void {
  memory.fill(DECLINED, 0, rows);
  declinedRows = 0;
}

/** @inline */
export function isDeclined(row: usize): bool {
  return load<u8>(row, DECLINED) !== 0;
}

/** @inline */
export function decline(row: usize): void {
  declinedRows += u32(!isDeclined(row));
  store<u8>(row, 1, DECLINED);
}
