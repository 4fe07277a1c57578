import { readDate } from './dates';
import { decline } from './declined';
import { readFractionalEpoch, readWholeEpochs } from './epochs';
import { rowCount } from './indexer';
import { TIMES, ZONELESS } from './memory';
import { chooseText, endOf, spanOf, startOf } from './spans';

export let earliest: f64 = Infinity;
export let latest: f64 = -Infinity;

/** Fills `TIMES` and `ZONELESS`. A declined time is NaN. */
export function decodeTimes(column: usize): void {
  chooseText(column);
  memory.fill(ZONELESS, 0, rowCount);
  if (rowCount > 0 && readWholeEpochs()) readOtherTimes();
}

function readOtherTimes(): void {
  for (let row: u32 = 0; row < rowCount; row++) {
    if (!isNaN(load<f64>(row * 8, TIMES))) continue;
    const span = spanOf(row);
    let time = readDate(row, startOf(span), endOf(span));
    if (isNaN(time)) time = readFractionalEpoch(startOf(span), endOf(span));
    if (isNaN(time)) decline(row);
    store<f64>(row * 8, time, TIMES);
  }
}

/** Sets `earliest` and `latest` from `TIMES`. The pseudo-minimum and -maximum pass over NaN. */
export function boundTimes(): void {
  const end = rowCount * 8;
  store<f64>(end, NaN, TIMES);
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  for (let at: usize = 0; at < end; at += 16) {
    const times = v128.load(at, TIMES);
    least = f64x2.pmin(least, times);
    most = f64x2.pmax(most, times);
  }
  earliest = min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
  latest = max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}
