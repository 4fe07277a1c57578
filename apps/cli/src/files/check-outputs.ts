import { closeSync, openSync, readSync } from 'node:fs';
import { LedgerfoldError } from '@ledgerfold/core';
import { assertDistinct, findFiles } from '@ledgerfold/source';
import type { Inputs } from '../inputs.js';
import type { OutputFlags } from '../writing.js';
import { destinationOf, isOpenAs, type Destination } from './destination.js';
import { REJECTS_HEADER } from './rejects-file.js';

const STDOUT = 1;
const PAGE_START = '<!doctype html>';

/** Finds where `--rejects` and `--html` lead, and refuses a place where something would be lost. */
export async function checkOutputs(
  { ledgers, accounts = [], priceFiles = [] }: Inputs,
  flags: OutputFlags,
): Promise<{ rejects?: Destination; page?: Destination }> {
  const skips = [flags, ...accounts.map(({ options }) => options)].some(
    (each) => each?.onError === 'skip',
  );
  const rejects = flags.rejects === undefined ? undefined : checkRejects(flags.rejects, skips);
  const page = flags.html === undefined ? undefined : checkPage(flags.html);
  if (rejects && page && (rejects.realPath ?? rejects.path) === (page.realPath ?? page.path)) {
    throw conflict('--html and --rejects name the same file', 'Give each a file of its own.', page);
  }

  // The run itself reports a fault in an account's paths, and names the account.
  const ofAccounts = accounts.map(({ files }) =>
    findFiles([files].flat()).catch(() => ({ files: [] })),
  );
  const searches = await Promise.all([findFiles(ledgers), ...ofAccounts]);
  const found = searches.flatMap(({ files }) => files.map(({ path }) => path));
  const inAccounts = accounts.flatMap(({ files, definedIn = [] }) => [...files, ...definedIn]);
  // An index and `.env` count even where this run does not read them, since the next one would.
  const indexes = found.map((ledger) => `${ledger}.lfindex`);
  const inputs = [
    ...ledgers,
    ...inAccounts,
    ...indexes,
    ...priceFiles,
    flags.layout ?? [],
    '.env',
  ].flat();
  const protect = (output: Destination | undefined, start: string): void => {
    if (!output) return;
    // What an earlier run wrote into a folder of ledgers may be replaced, but nothing else there.
    const kept = holdsOtherText(output, start) ? [...inputs, ...found] : inputs;
    for (const input of kept) assertDistinct([input], output.path);
  };
  protect(rejects, REJECTS_HEADER);
  protect(page, PAGE_START);
  return { rejects, page };
}

/** Whether an output's file is there already, and does not begin as such an output does. */
function holdsOtherText({ path, stats }: Destination, start: string): boolean {
  if (!stats?.isFile() || stats.size === 0) return false;
  const bytes = Buffer.alloc(start.length);
  try {
    const descriptor = openSync(path, 'r');
    readSync(descriptor, bytes);
    closeSync(descriptor);
  } catch {
    return true;
  }
  return bytes.toString() !== start;
}

function checkRejects(path: string, skipsRows: boolean): Destination {
  if (!skipsRows) {
    throw conflict(
      '--rejects lists the rows that are skipped, and this run would skip none',
      'Pass --on-error skip too.',
    );
  }
  const destination = path === '-' ? undefined : destinationOf(path);
  if (!destination || (destination.stats?.isFile() && isOpenAs(STDOUT, destination.stats))) {
    throw conflict(
      '--rejects cannot write to standard output, which holds the result alone',
      'Name another file.',
    );
  }
  return destination;
}

function checkPage(path: string): Destination {
  const destination = path === '' || path === '-' ? undefined : destinationOf(path);
  if (!destination || isOpenAs(STDOUT, destination.stats)) {
    throw notAFile('--html takes the name of a file, since standard output holds the result');
  }
  if (!destination.realPath && !destination.stats?.isFIFO()) {
    throw notAFile('this is a directory or a device, which a page cannot replace', path);
  }
  return destination;
}

function conflict(reason: string, remedy: string, destination?: Destination): LedgerfoldError {
  return new LedgerfoldError({ code: 'USAGE_CONFLICT', reason, remedy, file: destination?.path });
}

function notAFile(reason: string, file?: string): LedgerfoldError {
  const remedy = 'Pass a name such as report.html.';
  return new LedgerfoldError({ code: 'USAGE_OUTPUT_NOT_A_FILE', reason, remedy, file });
}
