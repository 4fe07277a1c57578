import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Shape } from '@ledgerfold/generator';
import { bareRead, emptyNode } from '../contestants/floors.js';
import { peerContestant, type Peer } from '../contestants/peers.js';
import { ledgerfold, type Invocation } from '../contestants/product.js';
import { execute } from '../harness/execute.js';
import type { Contestant } from '../harness/race.js';
import { secondsOf, summarise, type Result } from '../harness/result.js';
import type { GeneratedLedger, Ledger } from '../ledger.js';
import { CORES } from '../machine.js';
import { CLI } from '../paths.js';
import type { Figure } from '../report/report.js';
import { hasRedis, withCluster } from './cluster.js';

/** What a target is measured with. */
export interface Track {
  /** The ledger of that shape, at `times` the size of this run. */
  ledger(shape: Shape, times?: number): GeneratedLedger;
  oneRowLedger(): GeneratedLedger;
  race(...contestants: Contestant[]): Promise<Result[]>;
}

export interface Target {
  readonly peer?: Peer;
  /** Why it cannot be measured here. */
  obstacle?(): string | undefined;
  measure(track: Track): Promise<Figure[]>;
}

type Limits = Pick<Figure, 'must' | 'aim'>;

function atMost(label: string, value: number, unit: string, limits: Limits): Figure {
  return { label, value: Number.isNaN(value) ? null : value, unit, bound: 'at most', ...limits };
}

function atLeast(label: string, value: number, unit: string, limits: Limits): Figure {
  return { ...atMost(label, value, unit, limits), bound: 'at least' };
}

function ratio(one?: Result, other?: Result): number {
  return secondsOf(one) / secondsOf(other);
}

function memoryFigure(ledger: string, result?: Result): Figure {
  const bytes = (result && summarise(result)?.largestPeakBytes) ?? NaN;
  return atMost(`${ledger}: peak memory of the largest process`, bytes / 1e6, ' MB', { must: 100 });
}

function onEveryCore(ledger: Ledger, invocation?: Invocation): Contestant {
  return ledgerfold(ledger, { workers: CORES, ...invocation });
}

/** The same file, owing only the balances before its cut-off day. */
function untilCutOff(ledger: GeneratedLedger): Ledger {
  return { ...ledger, balances: ledger.before.balances };
}

const plain: Target = {
  peer: 'duckdb',
  async measure(track) {
    const ledger = track.ledger('plain');
    const { day } = ledger.before;
    const before = Date.parse(day) / 1000;
    const [ours, duckdb, oursDated, duckdbDated, read] = await track.race(
      onEveryCore(ledger),
      peerContestant('duckdb', ledger, { threads: CORES }),
      onEveryCore(untilCutOff(ledger), { name: 'ledgerfold -d', flags: ['-d', day] }),
      peerContestant('duckdb', untilCutOff(ledger), { threads: CORES, before }),
      bareRead(ledger),
    );
    const limits = { must: 8, aim: 10 };
    return [
      atLeast('plain: speed against DuckDB', ratio(duckdb, ours), '×', limits),
      atLeast('plain with -d: speed against DuckDB', ratio(duckdbDated, oursDated), '×', limits),
      atMost('plain: time against the bare read', ratio(ours, read), '×', { aim: 2 }),
      atMost('plain with -d: time against the bare read', ratio(oursDated, read), '×', { aim: 2 }),
      memoryFigure('plain', ours),
    ];
  },
};

function otherShape(shape: Shape): Target {
  return {
    peer: 'duckdb',
    async measure(track) {
      const ledger = track.ledger(shape);
      const [ours, duckdb] = await track.race(
        onEveryCore(ledger),
        peerContestant('duckdb', ledger, { threads: CORES }),
      );
      const label = `${shape}: speed against DuckDB`;
      return [atLeast(label, ratio(duckdb, ours), '×', { must: 4, aim: 6 })];
    },
  };
}

const buffer: Target = {
  peer: 'udsv',
  async measure(track) {
    const ledger = track.ledger('plain');
    const [ours, udsv] = await track.race(
      ledgerfold(ledger, { name: 'ledgerfold --parser buffer', parser: 'buffer', workers: 1 }),
      peerContestant('udsv', ledger, { threads: 1 }),
    );
    const label = 'parser-buffer: speed against uDSV, one process each';
    return [atLeast(label, ratio(udsv, ours), '×', { must: 2, aim: 4 })];
  },
};

const index: Target = {
  async measure(track) {
    const ledger = track.ledger('plain');
    const flags = ['-d', ledger.before.day];
    try {
      await execute([CLI, 'index', ledger.path]);
      const [query, oneRow] = await track.race(
        ledgerfold(untilCutOff(ledger), { name: 'ledgerfold -d, indexed', useIndex: true, flags }),
        ledgerfold(track.oneRowLedger(), { name: 'ledgerfold, one row' }),
      );
      const label = 'indexed date query: time against a one-row file';
      return [atMost(label, ratio(query, oneRow), '×', { must: 1.5 })];
    } finally {
      rmSync(`${ledger.path}.lfindex`, { force: true });
    }
  },
};

const startup: Target = {
  async measure(track) {
    const oneRow = ledgerfold(track.oneRowLedger(), { name: 'ledgerfold, one row' });
    const [ours, node] = await track.race(oneRow, emptyNode());
    const extra = (secondsOf(ours) - secondsOf(node)) * 1000;
    return [atMost('one-row file: time beyond node -e 0', extra, ' ms', { must: 60 })];
  },
};

const scale: Target = {
  async measure(track) {
    const [large, usual] = await track.race(
      onEveryCore(track.ledger('plain', 10), { name: 'ledgerfold, ten times the rows' }),
      onEveryCore(track.ledger('plain')),
    );
    return [
      atMost('ten times the rows: time against plain', ratio(large, usual), '×', { must: 11 }),
      memoryFigure('ten times the rows', large),
    ];
  },
};

const history: Target = {
  async measure(track) {
    const ledger = track.ledger('plain');
    const flags = ['--every', 'month'];
    const [monthly, portfolio] = await track.race(
      onEveryCore(ledger, { name: 'ledgerfold history', command: 'history', flags }),
      onEveryCore(ledger),
    );
    const label = 'monthly history: time against portfolio';
    return [atMost(label, ratio(monthly, portfolio), '×', { must: 2 })];
  },
};

const cluster: Target = {
  obstacle: () => (hasRedis() ? undefined : 'redis-server is not installed'),
  async measure(track) {
    const ledger = track.ledger('plain', 10);
    const [queued, local] = await withCluster(
      { root: dirname(ledger.path), workers: CORES },
      (url) =>
        track.race(
          ledgerfold(ledger, { name: 'ledgerfold --redis', flags: ['--redis', url] }),
          onEveryCore(ledger),
        ),
    );
    const label = 'cluster, ten times the rows: time beyond local forks';
    return [atMost(label, (ratio(queued, local) - 1) * 100, '%', { aim: 25 })];
  },
};

export const TARGETS = {
  plain,
  quoted: otherShape('quoted'),
  tokens: otherShape('tokens'),
  wei: otherShape('wei'),
  wide: otherShape('wide'),
  buffer,
  index,
  startup,
  history,
  scale,
  cluster,
} satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;
export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];
