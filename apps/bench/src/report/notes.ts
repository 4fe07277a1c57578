import type { Result } from '../harness/result.js';
import { formatMegabytes, plural } from './format.js';
import type { LedgerFacts, Setting } from './report.js';

export function ledgerSize({ rows, bytes }: LedgerFacts): string {
  return `${plural(rows, 'row')}, ${formatMegabytes(bytes)}`;
}

export function ledgerNote(ledger: LedgerFacts): string {
  return ledger.oracle === 'generator'
    ? `The ${ledger.shape} ledger: ${ledgerSize(ledger)}. Every answer was checked against the generator's totals.`
    : `A given ledger: ${ledgerSize(ledger)}. It has no known totals, so every answer was checked against that of the reference parser, \`buffer\`.`;
}

export function failureNotes(results: readonly Result[]): string[] {
  return results
    .filter((result) => result.failure !== undefined)
    .map(({ name, workers, failure }) => `${name} ×${workers} failed: ${failure}`);
}

export function settingNote({ day, command, machine, versions }: Setting): string {
  const { processor, cores, memoryBytes, system } = machine;
  const memory = `${Math.round(memoryBytes / 2 ** 30)} GiB`;
  const software = Object.entries(versions).map((entry) => entry.join(' '));
  return [
    `Measured on ${day} by \`${command}\`.`,
    `${[processor, plural(cores, 'core'), memory, system].join(', ')}.`,
    `${software.join(', ')}.`,
  ].join('\n');
}
