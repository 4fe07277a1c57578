import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Shape } from '@ledgerfold/generator';
import { assertBalances, readPortfolio } from '../harness/answer.js';
import type { Contestant } from '../harness/race.js';
import type { Ledger } from '../ledger.js';
import { installedVersion } from '../machine.js';
import { PEERS_FOLDER, programPath } from '../paths.js';
import type { PeerJob } from '../programs/peer-job.js';
import { SCHEMAS } from './schemas.js';

interface Details {
  readonly name: string;
  readonly library: string;
  readonly version: string;
  readonly hasThreads: boolean;
  /** The most decimals that it is asked to sum exactly; past them it gets doubles. */
  readonly exactDecimals: number;
  /** Roughly, in MB/s on one core, for the first estimate of the time left. */
  readonly roughSpeed: number;
}

const ENGINE = { hasThreads: true, exactDecimals: 18, roughSpeed: 100 };
const PARSER = { hasThreads: false, exactDecimals: 0, roughSpeed: 40 };

/** Each has its program in src/programs. */
const DETAILS = {
  // Past 18 digits in all, DuckDB reads decimals some 20 times slower than doubles.
  duckdb: {
    ...ENGINE,
    name: 'DuckDB',
    library: '@duckdb/node-api',
    version: '1.5.6-r.1',
    exactDecimals: 10,
  },
  // Later versions do not run on Node 20.
  polars: { ...ENGINE, name: 'Polars', library: 'nodejs-polars', version: '0.24.1' },
  clickhouse: { ...ENGINE, name: 'ClickHouse', library: 'chdb', version: '3.4.0' },
  udsv: { ...PARSER, name: 'uDSV', library: 'udsv', version: '0.7.3' },
  'fast-csv-parser': {
    ...PARSER,
    name: 'fast-csv-parser',
    library: 'fast-csv-parser',
    version: '0.0.4',
  },
} satisfies Record<string, Details>;

export type Peer = keyof typeof DETAILS;
export const PEERS = Object.keys(DETAILS) as Peer[];

/** Only DuckDB's program knows fees, legs and other separators. The rest would misread them. */
export function canRead(peer: Peer, shape: Shape): boolean {
  const schema = SCHEMAS[shape];
  if (!schema) return false;
  return peer === 'duckdb' || (schema.postings === 'typed' && schema.delimiter === ',');
}

export function omissionNote(peer: Peer, shape: Shape): string {
  return `${DETAILS[peer].name} was left out: the benchmark's program for it cannot read the ${shape} shape.`;
}

/**
 * Installs those that are missing, each in a folder of its own, and gives the versions by package.
 * One that will not install is left to fail in the race, so that it stays in the table.
 */
export function installPeers(peers: readonly Peer[]): Record<string, string> {
  const versions = peers.map((peer) => {
    const { library, version } = DETAILS[peer];
    const folder = join(PEERS_FOLDER, peer);
    if (installedVersion(folder, library) !== version) {
      console.error(`Installing ${library}@${version} in ${folder}`);
      mkdirSync(folder, { recursive: true });
      const flags = [
        '--prefix',
        '.',
        '--save-exact',
        '--ignore-scripts',
        '--no-audit',
        '--no-fund',
      ];
      spawnSync('npm', ['install', ...flags, `${library}@${version}`], {
        cwd: folder,
        stdio: ['ignore', 'ignore', 'inherit'],
        shell: process.platform === 'win32',
      });
    }
    return [library, installedVersion(folder, library) ?? 'not installed'];
  });
  return Object.fromEntries(versions);
}

/** The thread counts, of those wanted, that a peer can run with. */
export function threadCounts(peer: Peer, wanted: readonly number[]): readonly number[] {
  return DETAILS[peer].hasThreads ? wanted : [1];
}

export function peerContestant(
  peer: Peer,
  ledger: Ledger,
  { threads, before }: Pick<PeerJob, 'threads' | 'before'>,
): Contestant {
  const { name, library, exactDecimals, roughSpeed } = DETAILS[peer];
  const schema = SCHEMAS[ledger.shape]!;
  const exact = schema.decimals <= exactDecimals;
  const arithmetic = exact ? 'exact' : 'float';
  const folder = join(PEERS_FOLDER, peer);
  const job: PeerJob = { ...schema, file: ledger.path, exact, threads, before, library, folder };
  return {
    entrant: {
      name: before === undefined ? name : `${name}, filtered`,
      role: 'peer',
      workers: threads,
      arithmetic,
    },
    args: [programPath(`${peer}.js`), JSON.stringify(job)],
    roughSeconds: ledger.bytes / 1e6 / roughSpeed / threads,
    check: (stdout) => assertBalances(readPortfolio(stdout), ledger.balances, arithmetic),
  };
}
