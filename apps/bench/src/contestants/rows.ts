/* Those who read every row of a file: as objects, or into lines of JSON. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Contestant } from '../harness/race.js';
import { CLI, PEERS_FOLDER, programPath } from '../paths.js';
import { chunksOf } from '../programs/chunks.js';
import type { ObjectReader } from '../programs/read-objects.js';
import type { TextCounts } from '../table.js';
import { duckDbQuery, readCsvSql, sqlText } from './duckdb-query.js';

export interface CountedFile extends TextCounts {
  readonly path: string;
  readonly bytes: number;
}

/** In bytes a second. */
const ROUGH_SPEEDS = { fast: 3e8, slow: 3e7 };

export function objectReader(
  file: CountedFile,
  reader: ObjectReader,
  name: string = reader,
): Contestant {
  const role = reader.startsWith('ledgerfold') ? 'product' : 'peer';
  const wanted = JSON.stringify({ rows: file.rows, characters: file.characters });
  return {
    entrant: { name, role, workers: 1 },
    args: [programPath('read-objects.js'), reader, file.path, join(PEERS_FOLDER, 'udsv')],
    roughSeconds:
      file.bytes / ROUGH_SPEEDS[role === 'product' || reader === 'uDSV' ? 'fast' : 'slow'],
    check(stdout) {
      if (stdout.trim() !== wanted)
        throw new Error(`wrong answer: ${stdout.trim()}, not ${wanted}`);
    },
  };
}

/** `ledgerfold rows` and DuckDB. Each must write the same bytes, as many as the file's counts give. */
export function jsonWriters(file: CountedFile, name = 'ledgerfold rows'): [Contestant, Contestant] {
  const output = `${file.path}.jsonl`;
  const [head] = chunksOf(file.path, 4096);
  const header = String(head).split('\n')[0]!.replaceAll('"', '').split(',');
  const emptyLine = `${JSON.stringify(Object.fromEntries(header.map((key) => [key, ''])))}\n`;
  const wantedBytes = file.rows * emptyLine.length + file.characters;
  let firstChecksum: number | undefined;

  function check(): void {
    let [bytes, checksum] = [0, 0];
    for (const chunk of chunksOf(output, 2 ** 20)) {
      bytes += chunk.length;
      checksum = crc32(chunk, checksum);
    }
    rmSync(output);
    if (bytes !== wantedBytes) throw new Error(`wrong answer: ${bytes} bytes, not ${wantedBytes}`);
    if (checksum !== (firstChecksum ??= checksum))
      throw new Error("wrong answer: not the first run's bytes");
  }

  const table = readCsvSql(
    file.path,
    header.map((key) => [key, 'VARCHAR']),
  );
  const duckDb = duckDbQuery(
    `COPY (FROM ${table}) TO ${sqlText(output)} (FORMAT json)`,
    3 * file.bytes,
  );
  return [
    {
      entrant: { name, role: 'product', workers: 1 },
      args: [CLI, 'rows', file.path],
      output,
      roughSeconds: (2 * file.bytes) / ROUGH_SPEEDS.fast,
      check,
    },
    { ...duckDb, entrant: { ...duckDb.entrant, arithmetic: undefined }, check },
  ];
}
