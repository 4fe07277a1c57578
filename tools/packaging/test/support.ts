import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, scratchFolder } from '../src/workspace.js';

export function emptyProject() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return folder;
}

export function install(folder, ...args) {
  return run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...args], folder);
}

export const EXAMPLES = join(ROOT, 'examples');

export const read = (...path) => readFileSync(join(...path), 'utf8');

export const codeIn = (markdown) =>
  [...markdown.matchAll(/^```ts\n(.*?)^```$/gms)].map(([, code]) => code);

/** An example says what it prints in comments that begin with an arrow. */
export const promisedBy = (code) => [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => line);

export function copySamples(folder) {
  for (const name of readdirSync(EXAMPLES).filter((name) => name.endsWith('.csv'))) {
    copyFileSync(join(EXAMPLES, name), join(folder, name));
  }
}

/** Compiles programs, by their names, into the folder's dist, beside the files that they read. */
export async function compile(folder, programs) {
  copySamples(folder);
  copyFileSync(join(EXAMPLES, 'tsconfig.json'), join(folder, 'tsconfig.json'));
  for (const [name, code] of programs) writeFileSync(join(folder, name), code);
  await run('tsc', ['--project', folder]);
}
