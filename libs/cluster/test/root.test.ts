import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ForkExecutor } from '@ledgerfold/pipeline';
import { fileVersion } from '@ledgerfold/segment-splitter';
import { failureOf, scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';
import { Root } from '../src/root.js';

describe('Root', () => {
  const write = scratchFolder();
  const outside = write('a,b\n', 'outside.csv');
  const at = (name) => `${dirname(outside)}/${name}`;
  for (const name of ['data', 'data-old']) mkdirSync(at(name));
  const inside = fileVersion(write('a,b\n', 'data/inside.csv'));
  write('a,b\n', 'data-old/sibling.csv');
  symlinkSync(outside, at('data/out.csv'));
  symlinkSync(at('data-old'), at('data/old'));
  symlinkSync(at('data'), at('alias'));
  const forks = new ForkExecutor(1);
  after(() => forks.close());
  const locate = (file) => forks.locate(file, new AbortController().signal);
  const admit = async (file, root = at('data')) => (await Root.open(root)).admit(file, locate);
  const codeOf = async (file) => (await failureOf(admit(file))).code;

  it('admits a file by its real path, through links to it or to the root', async () => {
    const admitted = await admit({ ...inside, path: at('alias/inside.csv') });
    expect(admitted.stamp).to.equal(inside.stamp);
    expect(admitted.path.endsWith(join('data', 'inside.csv'))).to.equal(true);
    expect(await admit(inside, at('alias'))).to.deep.equal(admitted);
    expect(await admit(inside, '/')).to.deep.equal(admitted);
  });

  for (const name of [
    'outside.csv',
    'data/../outside.csv',
    'data-old/sibling.csv',
    'data/out.csv',
    'data/old/sibling.csv',
  ]) {
    it(`refuses ${name}`, async () => {
      const file = { ...fileVersion(at(name)), path: at(name) };
      expect(await codeOf(file)).to.equal('CLUSTER_OUTSIDE_ROOT');
    });
  }

  it('says that a file is missing only under the root', async () => {
    expect(await codeOf({ ...inside, path: at('data/none.csv') })).to.equal('CLUSTER_NO_FILE');
    expect(await codeOf({ ...inside, path: at('none.csv') })).to.equal('CLUSTER_OUTSIDE_ROOT');
  });

  it('refuses a copy', async () => {
    const copy = write('a,b\n', 'data/copy.csv');
    expect(await codeOf({ ...inside, path: copy })).to.equal('CLUSTER_OTHER_FILE');
  });

  it('refuses a file that was written to', async () => {
    const seen = fileVersion(write('a,b\n', 'data/edited.csv'));
    write('a,b\n1,2\n', 'data/edited.csv');
    expect(await codeOf(seen)).to.equal('CLUSTER_OTHER_FILE');
  });

  it('must be a directory', async () => {
    expect((await failureOf(Root.open(outside))).code).to.equal('USAGE_ROOT');
    expect((await failureOf(Root.open(at('none')))).code).to.equal('FILE_NOT_FOUND');
  });
});
