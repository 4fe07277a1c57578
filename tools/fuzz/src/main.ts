import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import type { Campaign } from './cases.js';

const HANG_MILLISECONDS = 30_000;

const { values } = parseArgs({
  options: { seed: { type: 'string', default: '1' }, cases: { type: 'string', default: '100000' } },
});
const folder = mkdtempSync(join(tmpdir(), 'ledgerfold-fuzz-'));
const campaign: Campaign = {
  firstSeed: Number(values.seed),
  cases: Number(values.cases),
  scratchFile: join(folder, 'case.csv'),
};

let passed = 0;
let postings = 0;

function fail(finding: unknown): void {
  console.error(finding);
  console.error(
    `To see it again: nx run fuzz:long -- --seed ${campaign.firstSeed + passed} --cases 1`,
  );
  process.exit(1);
}

process.on('exit', () => rmSync(folder, { recursive: true }));
const watchdog = setTimeout(fail, HANG_MILLISECONDS, 'A case hangs.').unref();
new Worker(new URL('./cases.js', import.meta.url), { workerData: campaign })
  .on('message', (count: number) => {
    passed++;
    postings += count;
    watchdog.refresh();
  })
  .on('error', fail)
  .on('exit', () => console.log(`${passed} cases agree, with ${postings} postings`));
