import { closeSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * Writes a temporary file and renames it to `path`, so that a reader finds the old file or the whole
 * new one. `flush: false` skips the wait for the disk, so a power cut may leave the file damaged.
 */
export function writeAtomically(
  path: string,
  data: string | Uint8Array,
  { mode, flush = true }: { readonly mode?: number; readonly flush?: boolean } = {},
): void {
  // node:crypto is slow to load, and a guessable name is safe: 'wx' fails if the file exists.
  const temporary = join(
    dirname(path),
    `.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
  );
  const descriptor = openSync(temporary, 'wx', mode);
  try {
    try {
      writeFileSync(descriptor, data);
      if (flush) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
