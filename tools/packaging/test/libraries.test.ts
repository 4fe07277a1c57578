import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { LIBRARIES, packLibraries, ROOT, run } from '../src/workspace.js';
import { emptyProject, install } from './support.js';

const read = (...path) => readFileSync(join(...path), 'utf8');
const codeIn = (markdown) =>
  [...markdown.matchAll(/^```ts\n(.*?)^```$/gms)].map(([, code]) => code);

/** An example says what it prints in comments that begin with an arrow. */
const promisedBy = (code) => [...code.matchAll(/\/\/ => (.*)/g)].map(([, line]) => line);

const EXAMPLES = join(ROOT, 'examples');
const exampleFiles = readdirSync(EXAMPLES).filter((name) => /\.(ts|csv)$/.test(name));
const programs = new Map([
  ...exampleFiles
    .filter((name) => name.endsWith('.ts'))
    .map((name) => [name, read(EXAMPLES, name)]),
  ...LIBRARIES.map((name) => [
    `${name}-readme.ts`,
    codeIn(read(ROOT, 'libs', name, 'README.md'))[0],
  ]),
]);

/** It is only type-checked: the end-to-end tests are the ones that start a Redis. */
const NEEDS_REDIS = 'cluster-readme.ts';

describe('the packed libraries, installed in an empty folder', () => {
  const folder = emptyProject();

  before('install them, and compile the examples under strict', async function () {
    this.timeout(300_000);
    await install(folder, '--ignore-scripts', '@types/node@20', ...(await packLibraries(folder)));
    for (const name of [...exampleFiles, 'tsconfig.json']) {
      copyFileSync(join(EXAMPLES, name), join(folder, name));
    }
    for (const [name, code] of programs) writeFileSync(join(folder, name), code);
    await run('tsc', ['--project', folder]);
  });

  for (const [name, code] of programs) {
    if (code.includes('export default') || name === NEEDS_REDIS) continue;
    it(`run ${name}`, async () => {
      const output = await run('node', [join('dist', name.replace(/ts$/, 'js'))], folder);
      expect(output.trimEnd().split('\n')).to.deep.equal(promisedBy(code));
    });
  }

  it('hold their README and their build, and nothing else', () => {
    for (const name of LIBRARIES) {
      const entries = readdirSync(join(folder, 'node_modules/@ledgerfold', name));
      const schemas = name === 'layouts' ? ['layout.schema.json'] : [];
      expect(entries, name).to.have.members(['README.md', 'dist', 'package.json', ...schemas]);
    }
  });
});

describe('the manual', () => {
  it('shows only code that is run here', () => {
    const shown = ['README.md', 'docs/libraries.md'].flatMap((page) => codeIn(read(ROOT, page)));
    expect(shown).to.not.have.length(0);
    expect([...programs.values()]).to.include.members(shown);
  });
});
