import type { Contestant } from '../harness/race.js';
import type { Entrant } from '../harness/result.js';
import type { Ledger } from '../ledger.js';
import { programPath } from '../paths.js';
import type { HandOver } from '../programs/hand-over.js';

const USUAL_READ_SIZE = 256 * 1024;

function floor(name: string, workers = 1): Entrant {
  return { name, role: 'floor', workers };
}

function assertPrinted(stdout: string, wanted: string): void {
  const given = stdout.trim();
  if (given !== wanted) throw new Error(`wrong answer: printed "${given}", not "${wanted}"`);
}

/** A program that must print the size of the file. */
function byteCounter(ledger: Ledger, program: string, args: string[]): Omit<Contestant, 'entrant'> {
  return {
    args: [programPath(program), ledger.path, ...args],
    roughSeconds: ledger.bytes / 2e9,
    check: (stdout) => assertPrinted(stdout, String(ledger.bytes)),
  };
}

export function emptyNode(): Contestant {
  return {
    entrant: floor('node -e 0'),
    args: ['-e', '0'],
    roughSeconds: 0.05,
    check: (stdout) => assertPrinted(stdout, ''),
  };
}

export function bareRead(ledger: Ledger, name = 'bare read', size = USUAL_READ_SIZE): Contestant {
  return { entrant: floor(name), ...byteCounter(ledger, 'read.js', [String(size)]) };
}

export function handOver(ledger: Ledger, name: string, way: HandOver): Contestant {
  const args = [String(USUAL_READ_SIZE), way];
  return { entrant: floor(name, 2), ...byteCounter(ledger, 'hand-over.js', args) };
}
