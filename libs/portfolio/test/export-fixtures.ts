import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(import.meta.dirname, 'fixtures/exports');

/**
 * A folder for each family has an invented file for each version of its header. `expected.json`
 * gives each file's `balances`, worked out from its rows, a part of each of its `warnings`, and
 * any `options` that it needs. `isTuned: false` says that the kernel cannot read most of its rows.
 */
export const EXPORT_FIXTURES = readdirSync(ROOT).flatMap((folder) => {
  const expected = JSON.parse(readFileSync(join(ROOT, folder, 'expected.json'), 'utf8'));
  return readdirSync(join(ROOT, folder))
    .filter((file) => file !== 'expected.json')
    .map((file) => ({
      name: `${folder}/${file}`,
      path: join(ROOT, folder, file),
      family: expected.family,
      warnings: [],
      options: {},
      isTuned: true,
      ...expected.files[file],
    }));
});
