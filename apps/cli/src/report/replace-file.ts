import { accessSync, constants, realpathSync, statSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { fileError, LedgerfoldError, writeAtomically } from '@ledgerfold/core';

export function assertReplaceable(path: string): void {
  try {
    accessSync(dirname(targetOf(path).path), constants.W_OK);
  } catch (error) {
    throw fileError(error, path);
  }
}

/** Replaces a file atomically: a reader sees the old file or the whole new one. */
export function replaceFile(path: string, text: string): void {
  try {
    const target = targetOf(path);
    writeAtomically(target.path, text, { mode: target.mode });
  } catch (error) {
    throw fileError(error, path);
  }
}

/** Resolves symlinks and reads the mode, so that replacing the file preserves both. */
function targetOf(path: string): { path: string; mode?: number } {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile()) return { path: realpathSync(path), mode: stats.mode & 0o666 };
  if (!stats && !path.endsWith(sep)) return { path };
  throw new LedgerfoldError({
    code: 'USAGE_OUTPUT_NOT_A_FILE',
    reason: 'this is a directory, a pipe or a device, which a page cannot replace',
    remedy: 'Pass a name such as report.html.',
  });
}
