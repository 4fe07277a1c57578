import { printable } from '@ledgerfold/core';
import { DEFAULT_ROWS, TABLES } from '@ledgerfold/generator';
import { installPeers } from '../contestants/peers.js';
import { race } from '../harness/race.js';
import { generatedLedger } from '../ledger.js';
import { saveReport } from '../report/files.js';
import { currentSetting, type TargetOutcome, type TargetsReport } from '../report/report.js';
import { generatedTable } from '../table.js';
import { TARGETS, type TargetName } from '../targets/target-list.js';
import type { TargetContext } from '../targets/target.js';
import { log, publish, stemFor, type SuiteOptions } from './suite.js';

interface Options extends SuiteOptions {
  readonly rows: number;
  readonly only: readonly TargetName[];
}

export async function benchTargets(options: Options): Promise<void> {
  const { only, rows } = options;
  const peers = new Set(only.flatMap((name) => TARGETS[name].peer ?? []));
  const setting = currentSetting(installPeers([...peers]));
  const stem = stemFor('targets', options);
  const outcomes: TargetOutcome[] = [];
  const reportOf = (outcomes: TargetOutcome[]): TargetsReport => ({
    suite: 'targets',
    ...setting,
    rows,
    outcomes,
  });

  log(`Saving to ${stem}.json after every run.\n`);
  for (const [position, name] of only.entries()) {
    log(`\nTarget ${position + 1} of ${only.length}: ${name}\n`);
    const save = (soFar: TargetOutcome): void =>
      void saveReport(reportOf([...outcomes, soFar]), stem);
    outcomes.push(await attempt(name, options, save));
  }
  publish(reportOf(outcomes), stem);
}

/** Never throws: one target's failure does not cost the others their figures. */
async function attempt(
  name: TargetName,
  options: Options,
  onProgress: (soFar: TargetOutcome) => void,
): Promise<TargetOutcome> {
  let outcome: TargetOutcome = { target: name, figures: [], results: [] };
  const skipped = TARGETS[name].skipReason?.();
  if (skipped !== undefined) return { ...outcome, skipped };

  const scaled = (rows: number): number =>
    Math.max(1, Math.round((rows * options.rows) / DEFAULT_ROWS.plain));
  const context: TargetContext = {
    folder: options.data,
    ledger: (shape, times = 1) =>
      generatedLedger(options.data, shape, scaled(DEFAULT_ROWS[shape] * times)),
    table: (shape, times = 1) =>
      generatedTable(options.data, shape, scaled(TABLES[shape].rows * times)),
    oneRowLedger: () => generatedLedger(options.data, 'plain', 1),
    race: (...contestants) =>
      race(contestants, {
        ...options,
        log,
        onResults: (results) => onProgress((outcome = { ...outcome, results })),
      }),
  };
  try {
    const figures = await TARGETS[name].measure(context);
    return { ...outcome, figures };
  } catch (error) {
    return { ...outcome, failure: printable((error as Error).message) };
  }
}
