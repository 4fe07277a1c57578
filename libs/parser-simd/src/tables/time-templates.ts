/* Writes the entries that loop/times.ts reads. */
import type { TimePattern } from '@ledgerfold/core';
import { ZERO } from '../loop/digits.js';
import type { WordSpec } from '../loop/spec.js';
import { FORM, TEMPLATE, TIME_FEATURES } from '../loop/times.js';

/**
 * The digits are shuffled into these lanes, and then joined in three steps:
 *
 *   epoch   .. ee ee ee ee ee ef ff   ->   milliseconds, in two halves of 8 digits
 *   date    dd hh mm ss .. .. .f ff   ->   hours, seconds, 0, ms   ->   seconds, ms
 */
const END_LANES: Readonly<Record<string, number>> = { d: 2, h: 4, m: 6, s: 8, e: 13 };
const FRACTION_LANE = 13;
const NO_LANE = 0x80;

const EPOCH = { pairs: [100, 1, 100, 1], quads: [10_000, 1], high: 10n ** 8n };
const DATE = { pairs: [24, 1, 60, 1], quads: [3600, 1], high: 1000n };

/** The `TIME_FEATURES` that a loop needs to read times of a pattern. */
export function featuresOf({ digits, origin, isTwelveHour, change }: TimePattern): number {
  const { dates, twelveHours, clockChanges } = TIME_FEATURES;
  const isEpoch = digits.startsWith('e') && origin === 0;
  return (isEpoch ? 0 : dates) | (isTwelveHour ? twelveHours : 0) | (change ? clockChanges : 0);
}

export const formBytes = (spellingBytes: number): number => FORM.masks + spellingBytes;
export const templateBytes = (spellingBytes: number): number =>
  TEMPLATE.vectors + 2 * spellingBytes;

/** `entry` is the zeroed part after the spelling. Without a pattern, it declines. */
export function writeForm(entry: Buffer, spelling: Buffer, pattern?: TimePattern): void {
  if (!pattern) return void entry.writeInt32LE(1, FORM.declines);
  for (const { at } of varyingDigits(spelling, pattern)) entry[FORM.masks + at] = 0xff;
}

export function writeTemplate(
  entry: Buffer,
  spelling: Buffer,
  { runs }: WordSpec,
  pattern?: TimePattern,
): void {
  if (!pattern || Number.isNaN(pattern.origin))
    return void entry.writeInt32LE(1, TEMPLATE.declines);
  const [ranges, shuffles] = [TEMPLATE.vectors, TEMPLATE.vectors + spelling.length];
  entry.fill(NO_LANE, shuffles, shuffles + spelling.length);
  // Anything may follow a run, which ends with its separator.
  let end = 0;
  for (const { vectors } of runs) {
    end += 16 * vectors;
    for (let at = end - 1; spelling[at] === 0; at--) entry[ranges + at] = 0xff;
  }
  for (const { at, lane } of varyingDigits(spelling, pattern)) {
    entry[ranges + at] = 9;
    if (lane < 16) entry[shuffles + (at & -16) + lane] = at & 15;
  }

  const { digits, origin, lastDay = 1, isTwelveHour, change } = pattern;
  const isCount = digits.includes('e');
  const { pairs, quads, high } = isCount ? EPOCH : DATE;
  const view = new DataView(entry.buffer, entry.byteOffset, entry.length);
  const writeLanes = (offset: number, lanes: readonly number[]): void =>
    lanes.forEach((value, lane) => view.setInt16(offset + 2 * lane, value, true));
  const spans = isCount ? [99, 99, 99, 99] : [lastDay - 1, isTwelveHour ? 12 : 23, 59, 59];
  writeLanes(TEMPLATE.least, [Number(digits.includes('d'))]);
  writeLanes(
    TEMPLATE.slack,
    [...spans, 99, 99, 99, 99].map((span) => 127 - span),
  );
  writeLanes(TEMPLATE.wrap, [0, isTwelveHour ? 12 : 0]);
  writeLanes(TEMPLATE.pairWeights, [...pairs, ...EPOCH.pairs]);
  writeLanes(TEMPLATE.quadWeights, [...quads, ...EPOCH.quads]);
  view.setBigInt64(TEMPLATE.highWeight, high, true);
  view.setBigInt64(TEMPLATE.origin, BigInt(origin), true);
  view.setBigInt64(TEMPLATE.changeAt, BigInt(change?.at ?? 0), true);
  view.setBigInt64(TEMPLATE.changeBy, BigInt(change?.by ?? 0), true);
}

/** The digits that are not fixed, each with its place in the spelling. Those past the milliseconds get a lane past 15. */
function varyingDigits(spelling: Buffer, { digits }: TimePattern): { at: number; lane: number }[] {
  const varying: { at: number; lane: number }[] = [];
  for (let at = 0, nth = 0; at < spelling.length; at++) {
    if (spelling[at]! < ZERO || spelling[at]! > ZERO + 9) continue;
    const role = digits[nth] ?? '.';
    if (role === 'f') varying.push({ at, lane: FRACTION_LANE + nth - digits.indexOf(role) });
    else if (role !== '.') {
      varying.push({ at, lane: END_LANES[role]! + nth - digits.lastIndexOf(role) - 1 });
    }
    nth++;
  }
  return varying;
}
