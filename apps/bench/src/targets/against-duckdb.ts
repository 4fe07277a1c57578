import type { Shape } from '@ledgerfold/generator';
import { peerContestant } from '../contestants/peers.js';
import { onEveryCore } from '../contestants/product.js';
import type { Contestant } from '../harness/race.js';
import { untilCutOff, type GeneratedLedger } from '../ledger.js';
import { CORES } from '../machine.js';
import { atLeast, memoryFigure, ratio, type Thresholds } from './figures.js';
import type { Target } from './target.js';

const DAY_MS = 86_400_000;

type DateFlag = '-d' | '--as-of';

interface Comparison extends Thresholds {
  /** By default the shape. */
  readonly label?: string;
  /** The ledger's size, as a multiple of the usual. */
  readonly times?: number;
  /** Measures the ledger a second time, up to its cut-off day by this flag. */
  readonly dateFlag?: DateFlag;
  readonly limitsMemory?: boolean;
}

function datedPair(ledger: GeneratedLedger, flag: DateFlag): Contestant[] {
  const before = ledger.before.day;
  const dayBefore = new Date(Date.parse(before) - DAY_MS).toISOString().split('T')[0]!;
  // `--as-of` includes its day, and `-d` does not.
  const day = flag === '-d' ? before : dayBefore;
  return [
    onEveryCore(untilCutOff(ledger), { name: `ledgerfold ${flag}`, flags: [flag, day] }),
    peerContestant('duckdb', untilCutOff(ledger), { threads: CORES, before }),
  ];
}

/** Both on every core. The thresholds are multiples of DuckDB's speed. */
export function againstDuckDb(shape: Shape, comparison: Comparison): Target {
  const { label = shape, times, dateFlag, limitsMemory, ...limits } = comparison;
  return {
    peer: 'duckdb',
    async measure(context) {
      const ledger = context.ledger(shape, times);
      const [ours, duckdb, oursDated, duckdbDated] = await context.race(
        onEveryCore(ledger),
        peerContestant('duckdb', ledger, { threads: CORES }),
        ...(dateFlag ? datedPair(ledger, dateFlag) : []),
      );
      const figures = [atLeast(`${label}: speed against DuckDB`, ratio(duckdb, ours), '×', limits)];
      if (dateFlag) {
        const datedLabel = `${label} with ${dateFlag}: speed against DuckDB`;
        figures.push(atLeast(datedLabel, ratio(duckdbDated, oursDated), '×', limits));
      }
      if (limitsMemory) figures.push(memoryFigure(label, ours));
      return figures;
    },
  };
}
