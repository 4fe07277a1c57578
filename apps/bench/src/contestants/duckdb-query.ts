import { join } from 'node:path';
import type { Contestant } from '../harness/race.js';
import { CORES } from '../machine.js';
import { PEERS_FOLDER, programPath } from '../paths.js';

/** In bytes a second. */
const ROUGH_SPEED = 2e8;

/** DuckDB on every core, running one statement on a file of so many bytes. */
export function duckDbQuery(sql: string, bytes: number): Omit<Contestant, 'check'> {
  return {
    entrant: { name: 'DuckDB', role: 'peer', workers: CORES, arithmetic: 'exact' },
    args: [programPath('duckdb-query.js'), join(PEERS_FOLDER, 'duckdb'), String(CORES), sql],
    roughSeconds: bytes / ROUGH_SPEED,
  };
}

export function sqlText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** It is given the schema, and keeps an empty cell as text. */
export function readCsvSql(
  path: string,
  types: readonly (readonly [name: string, type: string])[],
  delimiter = ',',
): string {
  const columns = types.map(([name, type]) => `${sqlText(name)}: '${type}'`);
  return `read_csv(${sqlText(path)}, auto_detect = false, header = true, delim = '${delimiter}',
    quote = '"', escape = '"', nullstr = '\\N', columns = {${columns.join()}})`;
}
