import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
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
  const root = new Root(at('data'));
  const codeOf = async (file) => (await failureOf(() => root.admit(file))).code;

  it('admits a file by its real path, through links to it or to the root', () => {
    const admitted = root.admit({ ...inside, path: at('alias/inside.csv') });
    expect(admitted.stamp).to.equal(inside.stamp);
    expect(admitted.path.endsWith(join('data', 'inside.csv'))).to.equal(true);
    expect(new Root(at('alias')).admit(inside)).to.deep.equal(admitted);
    expect(new Root('/').admit(inside)).to.deep.equal(admitted);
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

  it('must be a directory', async () => {
    expect((await failureOf(() => new Root(outside))).code).to.equal('USAGE_ROOT');
    expect((await failureOf(() => new Root(at('none')))).code).to.equal('FILE_NOT_FOUND');
  });
});
