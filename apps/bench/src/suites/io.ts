import { bareRead, handOver } from '../contestants/floors.js';
import { ledgerfold } from '../contestants/product.js';
import { CORES } from '../machine.js';
import { currentSetting, factsOf } from '../report/report.js';
import { chosenLedger, raceAndPublish, type LedgerSuiteOptions } from './suite.js';

const KiB = 2 ** 10;
const MiB = 2 ** 20;

/** 16 KiB to 16 MiB, doubling. */
const READ_SIZES = Array.from({ length: 11 }, (_, step) => 16 * KiB * 2 ** step);

function reads(size: number): string {
  return size < MiB ? `${size / KiB} KiB reads` : `${size / MiB} MiB reads`;
}

/** Each read size is also tried in the CLI, where it decides whether parsing finds its bytes cached. */
export async function benchIo(options: LedgerSuiteOptions): Promise<void> {
  const ledger = await chosenLedger(options);
  const contestants = [
    ...READ_SIZES.map((size) => bareRead(ledger, `bare read, ${reads(size)}`, size)),
    ...READ_SIZES.map((size) =>
      ledgerfold(ledger, {
        name: `ledgerfold, ${reads(size)}`,
        workers: CORES,
        flags: ['--buffer-size', String(size)],
      }),
    ),
    handOver(ledger, 'a child is sent the range, and reads it', 'range'),
    handOver(ledger, 'a child is sent the data, through a pipe', 'pipe'),
    handOver(ledger, 'a child is sent the data, as messages', 'messages'),
  ];
  await raceAndPublish(
    contestants,
    { suite: 'io', ...currentSetting(), ledger: factsOf(ledger) },
    options,
  );
}
