// The targets that compare one ledgerfold command with another, or with Node's own start.
import { rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { emptyNode } from '../contestants/floors.js';
import { ledgerfold, onEveryCore } from '../contestants/product.js';
import { execute } from '../harness/execute.js';
import { secondsOf } from '../harness/result.js';
import { untilCutOff } from '../ledger.js';
import { CORES } from '../machine.js';
import { CLI } from '../paths.js';
import { hasRedis, withCluster } from './cluster-services.js';
import { atMost, percentOver, ratio } from './figures.js';
import type { Target } from './target.js';

export const index: Target = {
  async measure(context) {
    const ledger = context.ledger('plain');
    const flags = ['-d', ledger.before.day];
    try {
      await execute([CLI, 'index', ledger.path]);
      const [query, oneRow] = await context.race(
        ledgerfold(untilCutOff(ledger), { name: 'ledgerfold -d, indexed', useIndex: true, flags }),
        ledgerfold(context.oneRowLedger(), { name: 'ledgerfold, one row' }),
      );
      const label = 'indexed date query: time against a one-row file';
      return [atMost(label, ratio(query, oneRow), '×', { must: 1.5 })];
    } finally {
      rmSync(`${ledger.path}.lfindex`, { force: true });
    }
  },
};

/** The other run has the same layout without its running balance, so that nothing is checked. */
export const proof: Target = {
  async measure(context) {
    const ledger = context.ledger('fees');
    const { stdout } = await execute([CLI, 'layout', ledger.path]);
    const path = `${ledger.path}.unchecked.json`;
    writeFileSync(path, JSON.stringify({ ...JSON.parse(stdout), balances: undefined }));
    try {
      const [checked, unchecked] = await context.race(
        onEveryCore(ledger),
        onEveryCore(ledger, { name: 'ledgerfold, no check', flags: ['--layout', path] }),
      );
      const label = 'fees: time for the check against the running balance';
      return [atMost(label, percentOver(ratio(checked, unchecked)), '%', { must: 10 })];
    } finally {
      rmSync(path);
    }
  },
};

export const startup: Target = {
  async measure(context) {
    const oneRow = ledgerfold(context.oneRowLedger(), { name: 'ledgerfold, one row' });
    const [ours, node] = await context.race(oneRow, emptyNode());
    const extra = (secondsOf(ours) - secondsOf(node)) * 1000;
    return [atMost('one-row file: time beyond node -e 0', extra, ' ms', { must: 60 })];
  },
};

export const history: Target = {
  async measure(context) {
    const ledger = context.ledger('plain');
    const flags = ['--every', 'day'];
    const [daily, portfolio] = await context.race(
      onEveryCore(ledger, { name: 'ledgerfold history', command: 'history', flags }),
      onEveryCore(ledger),
    );
    const label = 'daily history: time against portfolio';
    return [atMost(label, ratio(daily, portfolio), '×', { must: 1.5 })];
  },
};

export const cluster: Target = {
  skipReason: () => (hasRedis() ? undefined : 'redis-server is not installed'),
  async measure(context) {
    const ledger = context.ledger('plain', 10);
    const [queued, local] = await withCluster(
      { root: dirname(ledger.path), workers: CORES },
      (url) =>
        context.race(
          ledgerfold(ledger, { name: 'ledgerfold --redis', flags: ['--redis', url] }),
          onEveryCore(ledger),
        ),
    );
    const label = 'cluster, ten times the rows: time beyond local forks';
    return [atMost(label, percentOver(ratio(queued, local)), '%', { aim: 25 })];
  },
};
