/* Those who find the sum, the least, the most and the count of each key of a table. */
import { Decimal, quoted } from '@ledgerfold/core';
import { TABLES } from '@ledgerfold/generator';
import { parseKeepingDigits } from '../harness/answer.js';
import type { Contestant } from '../harness/race.js';
import { CORES } from '../machine.js';
import { CLI, programPath } from '../paths.js';
import type { GeneratedTable } from '../table.js';
import { duckDbQuery, readCsvSql } from './duckdb-query.js';

const STATISTICS = ['sum', 'min', 'max'];

/** In bytes a second. */
const ROUGH_SPEED = 1.5e9;

/** Each row of the answer has a key and its numbers, as an array or as an object's values. */
export function assertGroups(stdout: string, { groups }: Pick<GeneratedTable, 'groups'>): void {
  const rows = (parseKeepingDigits(stdout) as Record<string, string>[]).map((row) =>
    Object.values(row),
  );
  const plain = (numbers: readonly string[] = []): string => numbers.map(Decimal.from).join();
  const found = new Map(rows.map(([key, ...numbers]) => [key!, plain(numbers)]));
  for (const key of new Set([...found.keys(), ...Object.keys(groups)])) {
    const [given, wanted] = [found.get(key), plain(groups[key])];
    if (given !== wanted)
      throw new Error(`wrong answer: ${quoted(key)} has ${given}, not ${wanted}`);
  }
}

function product(table: GeneratedTable, name: string, args: string[]): Contestant {
  return {
    entrant: { name, role: 'product', workers: CORES, arithmetic: 'exact' },
    args,
    roughSeconds: table.bytes / ROUGH_SPEED,
    check: (stdout) => assertGroups(stdout, table),
  };
}

export function aggregateCommand(table: GeneratedTable, name = 'ledgerfold aggregate'): Contestant {
  const { by, measure } = TABLES[table.shape];
  const flags = STATISTICS.flatMap((statistic) => [`--${statistic}`, measure]);
  return product(table, name, [CLI, 'aggregate', table.path, '--by', by, ...flags, '--count']);
}

export function aggregateFunction(table: GeneratedTable): Contestant {
  const { by, measure } = TABLES[table.shape];
  const options = { by, sum: measure, min: measure, max: measure, count: true };
  const args = [programPath('call-aggregate.js'), table.path, JSON.stringify(options)];
  return product(table, 'ledgerfold, aggregate()', args);
}

export function duckDbGroups(table: GeneratedTable): Contestant {
  const { by, measure, columns, delimiter } = TABLES[table.shape];
  const types = Object.keys(columns).map((name): [string, string] => [
    name,
    name === measure ? `DECIMAL(18, ${columns[name]})` : 'VARCHAR',
  ]);
  const numbers = STATISTICS.map((statistic) => `${statistic}(${measure})::VARCHAR`);
  const sql = `SELECT ${by}, ${numbers.join()}, count(*)
    FROM ${readCsvSql(table.path, types, delimiter)} GROUP BY ${by} ORDER BY ${by}`;
  return { ...duckDbQuery(sql, table.bytes), check: (stdout) => assertGroups(stdout, table) };
}
