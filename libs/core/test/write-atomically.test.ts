import {
  linkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { writeAtomically } from '@ledgerfold/core';

describe('writeAtomically', () => {
  let folder;
  let path;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'ledgerfold-core-'));
    path = join(folder, 'file');
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  it('replaces a file without touching the old one, which a reader may have open', () => {
    const old = join(folder, 'old');
    writeAtomically(path, 'first');
    linkSync(path, old);
    writeAtomically(path, Buffer.from('second'), { flush: false });
    expect([old, path].map((file) => readFileSync(file, 'utf8'))).to.eql(['first', 'second']);
    expect(readdirSync(folder)).to.have.members(['file', 'old']);
  });

  it('gives the file the mode that is asked for', function () {
    if (process.platform === 'win32') this.skip();
    writeAtomically(path, 'private', { mode: 0o600 });
    expect(statSync(path).mode & 0o777).to.equal(0o600);
  });

  it('leaves no temporary file when it fails', () => {
    mkdirSync(path);
    expect(() => writeAtomically(path, 'text')).to.throw(/rename/);
    expect(readdirSync(folder)).to.eql(['file']);
  });
});
