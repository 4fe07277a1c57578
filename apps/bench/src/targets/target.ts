import type { Shape, TableShape } from '@ledgerfold/generator';
import type { Peer } from '../contestants/peers.js';
import type { Contestant } from '../harness/race.js';
import type { Result } from '../harness/result.js';
import type { GeneratedLedger } from '../ledger.js';
import type { Figure } from '../report/report.js';
import type { GeneratedTable } from '../table.js';

/** What a target is measured with. */
export interface TargetContext {
  /** The folder of generated ledgers. */
  readonly folder: string;
  /** The ledger of that shape, at `times` the size of this run. */
  ledger(shape: Shape, times?: number): GeneratedLedger;
  table(shape: TableShape, times?: number): GeneratedTable;
  oneRowLedger(): GeneratedLedger;
  race(...contestants: Contestant[]): Promise<Result[]>;
}

export interface Target {
  readonly peer?: Peer;
  /** Why it cannot be measured on this machine, if it cannot. */
  skipReason?(): string | undefined;
  measure(context: TargetContext): Promise<Figure[]>;
}
