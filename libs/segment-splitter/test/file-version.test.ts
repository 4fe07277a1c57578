import {
  chmodSync,
  chownSync,
  linkSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { assertUnchanged, fileVersion, readRange } from '@ledgerfold/segment-splitter';
import { scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';

const write = scratchFolder();
const setOldTime = (path) => utimesSync(path, 1e9, 1e9);

/** Reads a file, and changes it after the first chunk. */
function readDuring(change) {
  const path = write('0123456789');
  setOldTime(path);
  const file = fileVersion(path);
  const chunks = readRange(file, { start: 0, end: 10 }, { bufferSize: 4 });
  const first = String(chunks.next().value);
  // Within one tick of the file system's clock, the change time would stay the same.
  while (fileVersion(path).stamp === file.stamp) setOldTime(path);
  change(path);
  return { file, read: () => first + Array.from(chunks, String).join('') };
}

describe('a file that is being read', () => {
  const harmless = {
    mode: (path) => chmodSync(path, 0o400),
    'hard link': (path) => linkSync(path, `${path}.link`),
    ...(process.getuid?.() === 0 && { owner: (path) => chownSync(path, 1, 1) }),
  };
  for (const [name, change] of Object.entries(harmless)) {
    it(`may get a new ${name}`, () => {
      const { file, read } = readDuring(change);
      expect(read()).to.equal('0123456789');
      expect(() => assertUnchanged(file)).not.to.throw();
    });
  }

  const harmful = {
    'a write that keeps its size and modification time'(path) {
      writeFileSync(path, '9876543210');
      setOldTime(path);
    },
    'a write together with a new mode'(path) {
      writeFileSync(path, '9876543210');
      chmodSync(path, 0o400);
    },
    'its deletion': (path) => rmSync(path),
  };
  for (const [name, change] of Object.entries(harmful)) {
    it(`fails the read on ${name}`, () => {
      const { file, read } = readDuring(change);
      expect(read).to.throw('changed while');
      expect(() => assertUnchanged(file)).to.throw('changed while');
    });
  }
});

describe('the stamp', () => {
  it('keeps the form that stored indexes hold', () => {
    const path = write('0123456789');
    const { ino, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    expect(fileVersion(path).stamp).to.equal(`${ino}:10:${mtimeNs}:${ctimeNs}`);
  });
});
