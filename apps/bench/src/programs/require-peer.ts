import { createRequire } from 'node:module';
import { join } from 'node:path';

/** The peers are no dependency of the workspace, so each program declares the little that it uses. */
export function requirePeer(folder: string, library: string): unknown {
  return createRequire(join(folder, 'package.json'))(library);
}
