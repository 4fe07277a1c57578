import { fstatSync, statSync, type BigIntStats } from 'node:fs';
import { resolve } from 'node:path';
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { isStandardInput } from './descriptor.js';
import { nameOf } from './open-csv.js';

/** Refuses a file that is among `paths` twice, or is also the `output`, under any of its names. */
export function assertDistinct(paths: readonly string[], output?: string): void {
  const names = new Map<string, string>();
  for (const path of paths) {
    const identity = identityOf(isStandardInput(path) ? 0 : path);
    const earlier = names.get(identity);
    if (earlier !== undefined) {
      throw new LedgerfoldError({
        code: 'USAGE_SAME_FILE_TWICE',
        reason: `this is the same file as ${quoted(earlier)}, so its rows would count twice`,
        remedy: 'Name each file once.',
        file: nameOf(path),
      });
    }
    names.set(identity, nameOf(path));
  }

  const input = output === undefined ? undefined : names.get(identityOf(output));
  if (input !== undefined) {
    throw new LedgerfoldError({
      code: 'USAGE_OUTPUT_IS_INPUT',
      reason: `writing here would overwrite the input ${quoted(input)}`,
      remedy: 'Write to another file.',
      file: output,
    });
  }
}

function identityOf(target: string | 0): string {
  const stats = statsOf(target);
  // Some file systems have no inode numbers, and a terminal may be both the input and the output.
  if (stats?.ino && !stats.isCharacterDevice()) return `${stats.dev}:${stats.ino}`;
  return target === 0 ? '-' : resolve(target);
}

/** Ignores errors, which are reported when the file is opened. */
function statsOf(target: string | 0): BigIntStats | undefined {
  try {
    return target === 0 ? fstatSync(0, { bigint: true }) : statSync(target, { bigint: true });
  } catch {
    return undefined;
  }
}
