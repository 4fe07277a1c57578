import { closeSync, fstatSync, openSync, writeFileSync } from 'node:fs';
import { writeLayout } from './layout-file.js';
import { Random } from './random.js';
import { RowWriter } from './row-writer.js';
import { DEFAULT_ROWS, RECIPES, type Shape } from './shapes.js';
import { Tally } from './tally.js';
import { DAY, isoDay } from './time-forms.js';
import { removeTotals, writeTotals, type Totals } from './totals.js';

export interface LedgerOptions {
  /** By default `plain`. */
  readonly shape?: Shape;
  /** By default, about 1 GB of them. */
  readonly rows?: number;
  /** By default 1. The same options always give the same bytes. */
  readonly seed?: number;
}

/** Writes a ledger, its layout file if it needs one, and last its totals to `<path>.totals.json`. */
export function generateLedger(
  path: string,
  { shape = 'plain', rows = DEFAULT_ROWS[shape], seed = 1 }: LedgerOptions = {},
): Totals {
  assertInRange('rows', rows);
  assertInRange('seed', seed);
  // An interrupted run must not leave a part of a ledger beside the totals of a whole one.
  removeTotals(path);
  const descriptor = openSync(path, 'w');
  try {
    const sums = writeRows(descriptor, { shape, rows, seed });
    const totals = { shape, seed, bytes: fstatSync(descriptor).size, ...sums };
    writeLayout(path, shape);
    writeTotals(path, totals);
    return totals;
  } finally {
    closeSync(descriptor);
  }
}

function assertInRange(name: string, value: number): void {
  if (!Number.isInteger(value) || value < 0 || value >= 2 ** 31) {
    throw new RangeError(`${name} must be a whole number below 2^31, not ${value}`);
  }
}

function writeRows(
  descriptor: number,
  { shape, rows, seed }: Required<LedgerOptions>,
): Pick<Totals, 'rows' | 'balances' | 'before'> {
  const recipe = RECIPES[shape];
  const random = new Random(seed);
  const out = new RowWriter().ascii(recipe.header);
  const writeRow = recipe.start(out, random);
  const timeline = recipe.timeline(rows, random);
  const cutOff = Math.round(timeline.middle / DAY) * DAY;
  const all = new Tally();
  const before = new Tally();

  for (let index = 0; index < rows; index++) {
    const time = timeline.timeOf(index);
    const postings = writeRow(time, rows - index);
    all.addRow(postings);
    if (time < cutOff) before.addRow(postings);
    if (out.isFull) writeFileSync(descriptor, out.take());
  }
  writeFileSync(descriptor, out.take());
  return { ...all.sums(), before: { day: isoDay(cutOff), ...before.sums() } };
}
