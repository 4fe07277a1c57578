import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { LIBRARIES, packLibraries, ROOT, run } from '../src/workspace.js';
import { codeIn, compile, emptyProject, install, promisedBy, read } from './support.js';

const programs = new Map(
  LIBRARIES.map((name) => [`${name}-readme.ts`, codeIn(read(ROOT, 'libs', name, 'README.md'))[0]]),
);

/** It is only type-checked: the end-to-end tests are the ones that start a Redis. */
const NEEDS_REDIS = 'cluster-readme.ts';

describe('the packed libraries, installed in an empty folder', () => {
  const folder = emptyProject();

  before("install them, and compile their READMEs' examples under strict", async function () {
    this.timeout(300_000);
    await install(folder, '--ignore-scripts', '@types/node@20', ...(await packLibraries(folder)));
    await compile(folder, programs);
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
