/* Runs in a thread of its own, so that a hang in it can be noticed. */
import { writeFileSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { Random } from '@ledgerfold/generator';
import { compareFiles } from './compare-files.js';
import { compareRows } from './compare-rows.js';
import { mutate } from './mutate.js';
import { specimenOf } from './specimen.js';

export interface Campaign {
  readonly firstSeed: number;
  readonly cases: number;
  readonly scratchFile: string;
}

/** A whole file takes far longer than rows in memory. */
const CASES_PER_FILE = 5;

const { firstSeed, cases, scratchFile } = workerData as Campaign;
for (let seed = firstSeed; seed < firstSeed + cases; seed++) {
  const random = new Random(seed);
  const specimen = specimenOf(random);
  const postings = await compareRows(specimen, mutate(random, specimen.body));
  if (seed % CASES_PER_FILE === 0) {
    writeFileSync(
      scratchFile,
      mutate(random, Buffer.concat([Buffer.from(specimen.headerText), specimen.body])),
    );
    await compareFiles(random, scratchFile);
  }
  parentPort?.postMessage(postings);
}
