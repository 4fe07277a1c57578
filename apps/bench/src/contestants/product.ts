import { assertBalances, readHistory, readPortfolio } from '../harness/answer.js';
import type { Contestant } from '../harness/race.js';
import { inputArguments, type Ledger } from '../ledger.js';
import { CORES } from '../machine.js';
import { CLI } from '../paths.js';

/** Each parser's rough speed on one core, in MB/s, for the first estimate of the time left. */
const ROUGH_SPEEDS = {
  simd: 1000,
  buffer: 200,
  readline: 25,
  papaparse: 25,
  'csv-parse': 12,
  'csv-parser': 12,
  'fast-csv': 5,
};

export type Parser = keyof typeof ROUGH_SPEEDS;
export const PARSERS = Object.keys(ROUGH_SPEEDS) as Parser[];

export interface Invocation {
  readonly name?: string;
  readonly command?: 'portfolio' | 'history';
  readonly parser?: Parser;
  /** Left out, the CLI chooses, and forks nothing for a small file. */
  readonly workers?: number;
  readonly useIndex?: boolean;
  /** Read in the same command. The ledger's balances must include theirs. */
  readonly otherFiles?: readonly string[];
  readonly flags?: readonly string[];
}

export function roughSeconds(ledger: Ledger, parser: Parser): number {
  return ledger.bytes / 1e6 / ROUGH_SPEEDS[parser];
}

/** The built CLI, as a user runs it. */
export function ledgerfold(ledger: Ledger, invocation: Invocation = {}): Contestant {
  const { name = 'ledgerfold', command = 'portfolio', parser = 'simd', workers } = invocation;
  const read = command === 'history' ? readHistory : readPortfolio;
  return {
    entrant: { name, role: 'product', workers: workers ?? 1, arithmetic: 'exact' },
    args: [
      ...[CLI, command, ...inputArguments(ledger), ...(invocation.otherFiles ?? [])],
      ...['--parser', parser, '--prices', 'none', '--format', 'json'],
      ...(workers === undefined ? [] : ['--workers', String(workers)]),
      ...(command === 'portfolio' && !invocation.useIndex ? ['--no-index'] : []),
      ...(invocation.flags ?? []),
    ],
    roughSeconds: roughSeconds(ledger, parser) / (workers ?? 1),
    check: (stdout) => assertBalances(read(stdout), ledger.balances, 'exact'),
  };
}

export function onEveryCore(ledger: Ledger, invocation?: Invocation): Contestant {
  return ledgerfold(ledger, { workers: CORES, ...invocation });
}
