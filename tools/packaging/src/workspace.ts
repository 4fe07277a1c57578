import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT: string = fileURLToPath(new URL('../../..', import.meta.url));

export const LIBRARIES: readonly string[] = readdirSync(join(ROOT, 'libs'));

/** An empty folder outside the checkout, which is removed at exit. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'ledgerfold-packages-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  return folder;
}

/** Gives a command's standard output. If it fails, the error holds all that it printed. */
export async function run(command: string, args: readonly string[], cwd = ROOT): Promise<string> {
  const env = { ...process.env, FORCE_COLOR: '0' };
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: Infinity })).stdout;
  } catch (cause) {
    const { message, stdout } = cause as Error & { stdout: string };
    throw new Error(`${message}${stdout}`, { cause });
  }
}

/** Packs every library, as it was last built, and gives the paths of the tarballs. */
export async function packLibraries(folder: string): Promise<string[]> {
  await run('npm', ['pack', '--workspace', 'libs', '--pack-destination', folder]);
  const tarballs = readdirSync(folder).filter((name) => name.endsWith('.tgz'));
  return tarballs.map((name) => join(folder, name));
}
