import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, scratchFolder } from '../src/workspace.js';

export function emptyProject() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return folder;
}

export function install(folder, ...args) {
  return run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...args], folder);
}
