import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import type { Campaign, PassedCase } from './cases.js';
import type { Coverage } from './compare-rows.js';

const HANG_MILLISECONDS = 30_000;

const { values } = parseArgs({
  options: { seed: { type: 'string', default: '1' }, cases: { type: 'string', default: '12000' } },
});
const folder = mkdtempSync(join(tmpdir(), 'ledgerfold-fuzz-'));
const campaign: Campaign = {
  firstSeed: Number(values.seed),
  cases: Number(values.cases),
  scratchFolder: folder,
};

let passed = 0;
const coverage = { ordinary: { valid: 0, taken: 0 }, other: { valid: 0, taken: 0 } };

function shareOf({ valid, taken }: Coverage): string {
  return `${((100 * taken) / (valid || 1)).toFixed(1)}% of ${valid} valid rows`;
}

function report(): void {
  console.log(`${passed} cases agree`);
  for (const [kind, rows] of Object.entries(coverage))
    console.log(`In ${kind} ledgers, the kernel took ${shareOf(rows)}`);
}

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
  .on('message', ({ isOrdinary, valid, taken }: PassedCase) => {
    passed++;
    const rows = coverage[isOrdinary ? 'ordinary' : 'other'];
    rows.valid += valid;
    rows.taken += taken;
    watchdog.refresh();
  })
  .on('error', fail)
  .on('exit', report);
