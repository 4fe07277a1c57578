import { join, resolve } from 'node:path';

export const ROOT: string = resolve(import.meta.dirname, '../../..');

export const CLI: string = join(ROOT, 'apps/cli/bundle/ledgerfold.js');
export const DATA_FOLDER: string = join(ROOT, 'tmp/bench');
export const PEERS_FOLDER: string = join(ROOT, 'tmp/peers');

/** A built file of src/programs. */
export function programPath(name: string): string {
  return join(ROOT, 'apps/bench/dist/programs', name);
}
