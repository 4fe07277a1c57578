/*
 * Samples a large ledger. Rows at random would seldom meet their twins, so every ledger is read at the
 * same times, which are found by bisection. Its two ends are read too, in case it is not sorted.
 */
import { BYTE, LedgerfoldError } from '@ledgerfold/core';
import type { Period } from './periods.js';
import { bytesOf, type Chunks } from './read-again.js';
import type { OnRow, RowScanner } from './row-scanner.js';
import type { SeenLedger } from './seen-ledger.js';

const MAX_PERIODS = 8;

/** Enough to hold a whole row, though rows differ in length. */
const ROWS_OF_A_STEP = 4;

/** Gives `onRow` about so many `rows` of a ledger that has a `size`, and none twice. */
export async function readSample(
  seen: SeenLedger,
  { periods, rows }: { periods: readonly Period[]; rows: number },
  scanner: RowScanner,
  onRow: OnRow,
): Promise<void> {
  const size = seen.size!;
  const rowBytes = Math.ceil(size / seen.rows);
  const step = ROWS_OF_A_STEP * rowBytes;

  async function read(start: number, end: number, onRow: OnRow): Promise<void> {
    try {
      await scanner.read(seen, linesOf(seen, Math.max(start, 0), end), onRow);
    } catch (error) {
      // A line may begin within quotes, and then is no row.
      if (!(error instanceof LedgerfoldError) || error.code.startsWith('FILE_')) throw error;
    }
  }

  async function timeAt(offset: number): Promise<number> {
    let time: number | undefined;
    await read(offset, offset + step, (_fields, [first]) => (time ??= first!.time));
    return time ?? NaN;
  }

  const isFalling = (await timeAt(0)) > (await timeAt(size - step));
  const offsets = [0, size];
  const times = timesIn(periods);
  const reach = Math.max(Math.ceil(rows / (times.length + 1) / 2) * rowBytes, step);
  for (const time of times) {
    let [low, high] = [0, size];
    while (high - low > Math.max(reach / 4, step)) {
      const middle = Math.floor((low + high) / 2);
      if ((await timeAt(middle)) < time === isFalling) high = middle;
      else low = middle;
    }
    offsets.push(high);
  }

  let readUntil = 0;
  for (const offset of offsets.sort((a, b) => a - b)) {
    const start = Math.max(offset - reach, readUntil);
    readUntil = Math.min(offset + reach, size);
    if (start < readUntil) await read(start, readUntil, onRow);
  }
}

function timesIn(periods: readonly Period[]): number[] {
  const every = Math.ceil(periods.length / MAX_PERIODS);
  return periods
    .filter((_period, nth) => nth % every === 0)
    .flatMap(({ start, end }) => [start, (start + end) / 2, end])
    .filter(Number.isFinite);
}

/** The whole lines between two offsets. */
async function* linesOf(seen: SeenLedger, start: number, end: number): Chunks {
  const bytes = bytesOf(seen, start, end);
  const lineEnd = bytes.includes(BYTE.lf) ? BYTE.lf : BYTE.cr;
  const first = start === 0 ? 0 : bytes.indexOf(lineEnd) + 1;
  const last = end >= seen.size! ? bytes.length : bytes.lastIndexOf(lineEnd) + 1;
  if (first < last && (start === 0 || first > 0)) yield bytes.subarray(first, last);
}
