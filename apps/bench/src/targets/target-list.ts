import { againstDuckDb } from './against-duckdb.js';
import { cluster, history, index, proof, startup } from './commands.js';
import { adapters, againstBuffer, buffer } from './parsers.js';
import { smallFiles } from './small-files.js';
import { billion, groups, jsonLines, libraries, objects, rowsMemory } from './tables.js';
import type { Target } from './target.js';

export const TARGETS = {
  plain: againstDuckDb('plain', { must: 6, aim: 8, dateFlag: '-d', limitsMemory: true }),
  quoted: againstDuckDb('quoted', { must: 5.5, aim: 7 }),
  tokens: againstDuckDb('tokens', { must: 4, aim: 5 }),
  wei: againstDuckDb('wei', { must: 5.5, aim: 7 }),
  wide: againstDuckDb('wide', { must: 5, aim: 6.5 }),
  fees: againstDuckDb('fees', { must: 4, aim: 6, limitsMemory: true }),
  trades: againstDuckDb('trades', { must: 5.5, aim: 8, dateFlag: '--as-of', limitsMemory: true }),
  'crypto-com': againstDuckDb('crypto-com', { must: 4 }),
  'ledger-live': againstDuckDb('ledger-live', { must: 4 }),
  european: againstDuckDb('european', { must: 5 }),
  american: againstDuckDb('american', { must: 5 }),
  shuffled: againstDuckDb('shuffled', { must: 5, dateFlag: '-d' }),
  units: againstBuffer('units'),
  exponents: againstBuffer('exponents'),
  buffer,
  adapters,
  index,
  proof,
  startup,
  'small-files': smallFiles,
  history,
  scale: againstDuckDb('plain', {
    label: 'plain, ten times the rows',
    times: 10,
    must: 8,
    aim: 12,
    limitsMemory: true,
  }),
  cluster,
  'objects-plain': objects('plain'),
  'objects-quoted': objects('quoted'),
  'objects-orders': objects('orders'),
  libraries,
  'json-plain': jsonLines('plain'),
  'json-orders': jsonLines('orders'),
  'rows-memory': rowsMemory,
  cities: groups('cities', { must: 5, aim: 8 }),
  orders: groups('orders', { must: 4, aim: 6 }),
  sensors: groups('sensors', { must: 4, aim: 6 }),
  billion,
} satisfies Record<string, Target>;

export type TargetName = keyof typeof TARGETS;
export const TARGET_NAMES = Object.keys(TARGETS) as TargetName[];
