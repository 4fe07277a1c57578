import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

/** A project that passes its build, and has these test files. */
export function project(name, testFiles, targets = {}) {
  const nx = { targets: { build: { options: { command: 'exit 0' } }, test: {}, ...targets } };
  return Object.fromEntries([
    [`libs/${name}/package.json`, JSON.stringify({ name, type: 'module', nx })],
    ...testFiles.map((code, at) => [`libs/${name}/test/${at}.test.ts`, code]),
  ]);
}

export function jestProject(name, testFiles) {
  return {
    ...project(name, testFiles, { test: { options: { command: 'jest' } } }),
    [`libs/${name}/jest.config.js`]: "export default { preset: '../../jest.preset.js' };",
  };
}

/** A workspace with this one's configuration and the given projects. It is removed at exit. */
export function workspace(...projects) {
  const folder = mkdtempSync(join(tmpdir(), 'ledgerfold-workspace-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const write = (files) => {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
  };

  write({ 'package.json': '{ "type": "module", "workspaces": ["libs/*"] }' });
  projects.forEach(write);
  for (const name of ['.gitignore', '.mocharc.json', 'jest.preset.js', 'nx.json']) {
    copyFileSync(join(ROOT, name), join(folder, name));
  }
  for (const name of ['node_modules', 'tools']) symlinkSync(join(ROOT, name), join(folder, name));

  function runTests(...args) {
    const { status, stdout } = spawnSync(
      process.execPath,
      ['tools/test-runner/src/main.js', ...args],
      {
        cwd: folder,
        // The Nx that runs this test sets variables that would point the inner one at its workspace.
        env: { PATH: process.env.PATH, HOME: folder },
        encoding: 'utf8',
      },
    );
    const output = stripVTControlCharacters(stdout);
    return { status, output, lines: output.trimEnd().split('\n') };
  }
  return { write, runTests };
}
