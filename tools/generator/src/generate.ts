import { closeSync, fstatSync, openSync, writeFileSync } from 'node:fs';
import { Random } from './random.js';
import { RowWriter } from './row-writer.js';
import { DEFAULT_ROWS, RECIPES, type Shape } from './shapes.js';
import { Tally } from './tally.js';
import { removeTotals, writeTotals, type Totals } from './totals.js';

const NEWEST_TIME = 1_571_967_208;
const USUAL_SPACING = 50;
/** The oldest time keeps 8 digits, however many rows there are. */
const LONGEST_SPAN = 1_500_000_000;
const DEPOSIT_SHARE = 0.6;
const DAY = 86_400;

export interface LedgerOptions {
  /** By default `plain`. */
  readonly shape?: Shape;
  /** By default, about 1 GB of them. */
  readonly rows?: number;
  /** By default 1. The same options always give the same bytes. */
  readonly seed?: number;
}

/** Writes a ledger, newest row first, and then its exact totals to `<path>.totals.json`. */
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
  const tokens = recipe.tokens(random);
  const spacing = Math.min(USUAL_SPACING, LONGEST_SPAN / rows);
  const cutOff = Math.round((NEWEST_TIME - (rows * spacing) / 2) / DAY) * DAY;
  const all = new Tally();
  const before = new Tally();
  const out = new RowWriter().ascii(recipe.header);

  for (let index = 0; index < rows; index++) {
    const row = {
      id: rows - index,
      time: NEWEST_TIME - Math.floor((index + random.fraction()) * spacing),
      isDeposit: random.fraction() < DEPOSIT_SHARE,
      token: random.pick(tokens),
      amount: recipe.amount(random),
    };
    recipe.write(out, row, random);
    all.add(row);
    if (row.time < cutOff) before.add(row);
    if (out.isFull) writeFileSync(descriptor, out.take());
  }
  writeFileSync(descriptor, out.take());

  const day = new Date(cutOff * 1000).toISOString().slice(0, 'YYYY-MM-DD'.length);
  return { ...all.sums(), before: { day, ...before.sums() } };
}
