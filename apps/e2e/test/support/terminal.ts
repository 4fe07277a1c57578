import { execFile, spawnSync } from 'node:child_process';
import { promisify } from 'node:util';
import { CLI, ENV, folder } from './cli.js';
import { needing } from './needing.js';

const hasScript = /util-linux/.test(spawnSync('script', ['--version']).stdout);

/** A test that needs `onTerminal`, which only util-linux's `script` can give. */
export const terminalTest = needing("util-linux's script", hasScript).test;

/** All that a run writes to a pseudo-terminal, from both of its streams. */
export async function onTerminal(args, { env, columns = 80 } = {}) {
  const words = [process.execPath, CLI, ...args].map(
    (word) => `'${word.replaceAll("'", "'\\''")}'`,
  );
  const command = `stty cols ${columns}; ${words.join(' ')}`;
  const { stdout } = await promisify(execFile)('script', ['-qc', command, '/dev/null'], {
    cwd: folder,
    env: { ...ENV, ...env },
  });
  return stdout.replaceAll('\r\n', '\n');
}
