import { spawnSync } from 'node:child_process';
import { closeSync, linkSync, openSync, symlinkSync } from 'node:fs';
import { relative } from 'node:path';
import { expect } from 'chai';
import { assertDistinct } from '@ledgerfold/source';
import { fileOf, newPath } from './support.js';

describe('assertDistinct', () => {
  const path = fileOf('a,b\n');
  const [hardLink, softLink] = [newPath(), newPath()];
  linkSync(path, hardLink);
  symlinkSync(path, softLink);

  it('allows a copy, a missing file and a new output', () => {
    expect(() => assertDistinct([path, fileOf('a,b\n'), newPath(), '-'], newPath())).not.to.throw();
  });

  it('knows a file under any of its names', () => {
    for (const other of [path, relative('.', path), hardLink, softLink]) {
      expect(() => assertDistinct([path, other])).to.throw('would count twice');
      expect(() => assertDistinct([path], other)).to.throw('would overwrite');
    }
  });

  it('refuses standard input twice', () => {
    expect(() => assertDistinct(['-', '/dev/stdin'])).to.throw('would count twice');
  });

  it('refuses to write over the file that standard input comes from', () => {
    const script = `import { assertDistinct } from '@ledgerfold/source';
      assertDistinct(['-'], process.argv[1]);`;
    const stdin = openSync(path, 'r');
    const args = ['--input-type=module', '-e', script, path];
    const { stderr } = spawnSync(process.execPath, args, { stdio: [stdin] });
    closeSync(stdin);
    expect(String(stderr)).to.contain('USAGE_OUTPUT_IS_INPUT');
  });
});
