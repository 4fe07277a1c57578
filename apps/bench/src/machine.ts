import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { arch, availableParallelism, cpus, release, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './paths.js';

export const CORES: number = availableParallelism();

const WRAPPED_PARSERS = ['@fast-csv/parse', 'csv-parse', 'csv-parser', 'papaparse'];

export interface Machine {
  readonly processor: string;
  readonly cores: number;
  readonly memoryBytes: number;
  readonly system: string;
}

export function thisMachine(): Machine {
  return {
    processor: cpus()[0]?.model.trim() ?? 'unknown processor',
    cores: CORES,
    memoryBytes: totalmem(),
    system: `${type()} ${/^[\d.]*\d/.exec(release())?.[0] ?? release()} ${arch()}`,
  };
}

function versionOf(folder: string): string | undefined {
  const manifest = join(folder, 'package.json');
  return existsSync(manifest) ? JSON.parse(readFileSync(manifest, 'utf8')).version : undefined;
}

export function installedVersion(folder: string, library: string): string | undefined {
  return versionOf(join(folder, 'node_modules', library));
}

/** Of Node, and of ledgerfold with its commit where there is one. */
export function ownVersions(): Record<string, string> {
  const git = spawnSync('git', ['describe', '--always', '--dirty'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  const commit = git.status === 0 ? ` (${git.stdout.trim()})` : '';
  return { Node: process.versions.node, ledgerfold: `${versionOf(ROOT)}${commit}` };
}

export function wrappedParserVersions(): Record<string, string> {
  return Object.fromEntries(
    WRAPPED_PARSERS.map((name) => [name, installedVersion(ROOT, name) ?? 'unknown']),
  );
}
