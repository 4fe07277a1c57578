import assert from 'node:assert/strict';
import { loadZone, periodAt } from '@ledgerfold/calendar';
import type { CsvParser, Dialect, RowBatch } from '@ledgerfold/core';
import type { Random } from '@ledgerfold/generator';
import { LineStitcher, RowReader } from '@ledgerfold/line-stitcher';
import { createBufferParser } from '@ledgerfold/parser-buffer';
import { createSimdParser } from '@ledgerfold/parser-simd';
import { oneIn } from './choices.js';
import { codedFault } from './coded.js';
import {
  observeFields,
  observePostings,
  observeSums,
  type Observed,
  type Observer,
  type SumOptions,
} from './observers.js';
import { everyOf, tokensOf } from './queries.js';
import type { Specimen } from './specimen/specimen.js';

/** How many rows were valid, and how many of them a kernel took, over all its readings. */
export interface Coverage {
  valid: number;
  taken: number;
}

/** Kept from case to case, so that anything stale in a kernel shows too. */
const simdParsers = new Map<string, CsvParser>();

/**
 * Reads a specimen with the general code alone, with the buffer parser's columns and with the
 * kernel. Every field, line, posting, sum, count and error must be the same.
 */
export async function compareRows(random: Random, specimen: Specimen): Promise<Coverage> {
  const { dialect, plan, body } = specimen;
  const sumOptions = await sumOptionsOf(random, specimen);
  const observers = (): Promise<Observer[]> =>
    Promise.all([observeFields(), observePostings(plan), observeSums(plan, sumOptions)]);
  // A kernel that is compiled for a block of a few rows declines many of the next.
  const chunks = specimen.isOrdinary ? [body] : chunksOf(random, body);

  const buffer = createBufferParser(dialect);
  const expected = await read(buffer, chunks, await observers(), bare);
  assert.deepEqual(await read(buffer, chunks, await observers(), (rows) => rows), expected);

  let taken = 0;
  const counted = (rows: RowBatch): RowBatch => ({
    ...bare(rows),
    multilineRows: (leastDelimiters) => rows.multilineRows!(leastDelimiters),
    runKernel(kernelPlan) {
      const result = rows.runKernel?.(kernelPlan);
      if (result) taken += rows.length - result.declined.length;
      return result;
    },
  });
  // Plans that read the same batches take turns at the parser's memory.
  const all = await observers();
  const actual: Observed[] = [];
  for (const group of oneIn(random, 4) ? [all] : all.map((observer) => [observer]))
    actual.push(...(await read(simdParserFor(dialect), chunks, group, counted)));
  assert.deepEqual(actual, expected);

  const valid = expected.reduce(
    (sum, { counts }) => sum + (counts ? counts.rows - counts.rejected : 0),
    0,
  );
  return { valid, taken: valid && taken };
}

async function sumOptionsOf(random: Random, { era }: Specimen): Promise<SumOptions> {
  const zone = await loadZone(era.timeZone);
  const every = everyOf(random);
  const calendar: SumOptions['periodAt'] = (time) => {
    const { lastDay, start, end } = periodAt(time, every, zone);
    return { label: lastDay, start, end };
  };
  return {
    before: random.pick([undefined, era.next()]),
    tokens: tokensOf(random),
    periodAt: random.pick([undefined, calendar]),
    isGrouped: !oneIn(random, 8),
    batchesPerTake: random.pick([1, 3, Infinity, Infinity]),
  };
}

function chunksOf(random: Random, body: Buffer): Buffer[] {
  const most = Math.ceil(body.length / random.pick([0.01, 1, 3, 10]));
  const chunks: Buffer[] = [];
  for (let at = 0; at < body.length;)
    chunks.push(body.subarray(at, (at += random.between(1, most))));
  return chunks;
}

function simdParserFor(dialect: Dialect): CsvParser {
  const key = JSON.stringify(dialect);
  if (!simdParsers.has(key)) simdParsers.set(key, createSimdParser(dialect, { compileAfter: 0 }));
  return simdParsers.get(key)!;
}

/** The rows with no columns and no kernel, which leaves them to the general code. */
function bare(rows: RowBatch): RowBatch {
  const { length, nextLine, dialect } = rows;
  return {
    length,
    nextLine,
    dialect,
    row: (row) => rows.row(row),
    locate: (row) => rows.locate(row),
  };
}

async function read(
  parser: CsvParser,
  chunks: readonly Buffer[],
  observers: readonly Observer[],
  view: (rows: RowBatch) => RowBatch,
): Promise<(Observed & { stoppedBy: unknown })[]> {
  // Without the parser's own block size, all parsers get the same blocks.
  const reader = new RowReader(parser, 1, new LineStitcher(parser.dialect));
  let stoppedBy: unknown;
  try {
    chunks.forEach((chunk, nth) => {
      for (const rows of reader.pushSync(chunk, nth === chunks.length - 1))
        for (const observer of observers) observer.add(view(rows));
    });
  } catch (error) {
    stoppedBy = codedFault(error);
  }
  return observers.map((observer) => ({ ...observer.end(), stoppedBy }));
}
