import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './support/cli.js';

function codesIn(path, pattern) {
  return Array.from(readFileSync(path, 'utf8').matchAll(pattern), ([, code]) => code);
}

function sourcesOf(project) {
  const folder = join(ROOT, project, 'src');
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(folder, name));
}

test('docs/errors.md lists each error code of the source once, and no other', () => {
  const libraries = readdirSync(join(ROOT, 'libs')).map((name) => `libs/${name}`);
  const raised = ['apps/cli', ...libraries]
    .flatMap(sourcesOf)
    .flatMap((path) => codesIn(path, /\bcode: '([A-Z]+_[A-Z\d_]+)'/g));
  const listed = codesIn(join(ROOT, 'docs/errors.md'), /^\| `([A-Z]+_[A-Z\d_]+)`/gm);

  expect(raised).toContain('FILE_NOT_FOUND');
  expect(listed.sort()).toEqual([...new Set(raised)].sort());
});
