/* Runs in a thread of its own, so that a hang in it can be noticed. */
import { parentPort, workerData } from 'node:worker_threads';
import { Random } from '@ledgerfold/generator';
import { compareFiles } from './compare-files.js';
import { compareRows, type Coverage } from './compare-rows.js';
import { specimenOf } from './specimen/specimen.js';

export interface Campaign {
  readonly firstSeed: number;
  readonly cases: number;
  readonly scratchFolder: string;
}

export interface PassedCase extends Coverage {
  readonly isOrdinary: boolean;
}

/** A whole file takes far longer than rows in memory. */
const CASES_PER_FILE = 4;

const { firstSeed, cases, scratchFolder } = workerData as Campaign;
for (let seed = firstSeed; seed < firstSeed + cases; seed++) {
  const random = new Random(seed);
  const specimen = specimenOf(random);
  const coverage = await compareRows(random, specimen);
  if (seed % CASES_PER_FILE === 0) await compareFiles(random, specimen, scratchFolder);
  parentPort?.postMessage({ ...coverage, isOrdinary: specimen.isOrdinary } satisfies PassedCase);
}
