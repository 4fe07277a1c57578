import { clearBounds, setTime } from './bounds';
import { readDates } from './date-runs';
import { decline } from './declined';
import { readFractionalEpoch, readWholeEpochs } from './epochs';
import { rowCount } from './indexer';
import { TIMES, ZONELESS } from './memory';
import { chooseText, endOf, spanOf, startOf } from './spans';

/** Fills `TIMES` and `ZONELESS`, and sets the bounds. A declined time is NaN. */
export function decodeTimes(column: usize): void {
  chooseText(column);
  clearBounds();
  memory.fill(ZONELESS, 0, rowCount);
  const row = readDates(0);
  if (row < rowCount && readWholeEpochs(row)) readOtherTimes(row);
}

function readOtherTimes(row: u32): void {
  for (; row < rowCount; row++) {
    if (!isMissing(row)) continue;
    row = readDates(row);
    if (row === rowCount || !isMissing(row)) continue;
    const time = readFractionalEpoch(startOf(spanOf(row)), endOf(spanOf(row)));
    if (isNaN(time)) decline(row);
    else setTime(row, time);
  }
}

/** @inline */
function isMissing(row: u32): bool {
  return isNaN(load<f64>(row * 8, TIMES));
}
