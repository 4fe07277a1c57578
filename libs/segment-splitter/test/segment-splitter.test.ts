import { renameSync, truncateSync } from 'node:fs';
import {
  fileVersion,
  readRange,
  readSegments,
  splitRange,
  splitSegments,
} from '@ledgerfold/segment-splitter';
import { collect, failureOf, scratchFolder, SEEDED } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';

const write = scratchFolder();
const sizesOf = (...args) => [...splitRange(...args)].map(({ start, end }) => end - start);

describe('splitRange', () => {
  it('covers a range with no gap', () => {
    const property = fc.property(
      fc.nat(),
      fc.nat(),
      fc.integer({ min: 1, max: 64 }),
      (start, length, workers) => {
        let next = start;
        for (const segment of splitRange({ start, end: start + length }, { workers })) {
          expect(segment.start).to.equal(next).and.below(segment.end);
          next = segment.end;
        }
        expect(next).to.equal(start + length);
      },
    );
    fc.assert(property, SEEDED);
  });

  it('obeys a size, and a count of workers, however small the range', () => {
    expect(sizesOf({ start: 2, end: 9 }, { segmentSize: 3 })).to.deep.equal([3, 3, 1]);
    expect(sizesOf({ start: 0, end: 40 }, { workers: 4 })).to.deep.equal([10, 10, 10, 10]);
  });

  it('shrinks segments towards the end', () => {
    const sizes = sizesOf({ start: 0, end: 2 ** 30 }, { workers: 2 });
    expect(sizes).to.deep.equal(sizes.toSorted((a, b) => b - a));
    expect([sizes[0], sizes.at(-2)]).to.deep.equal([128 * 2 ** 20, 8 * 2 ** 20]);
  });

  it('makes fewer segments when it is asked to', () => {
    const counts = [false, true].map(
      (coarse) => sizesOf({ start: 0, end: 2 ** 30 }, { workers: 2, coarse }).length,
    );
    expect(counts[1]).to.be.within(counts[0] / 3, counts[0] / 1.5);
  });

  it('refuses a size that would never end', () => {
    expect(() => sizesOf({ start: 0, end: 1 }, { segmentSize: 0 })).to.throw(RangeError);
  });
});

describe('readRange', () => {
  it('reads a range to the same place in a page as it has in the file', () => {
    const into = Buffer.alloc(3 * 4096);
    const chunks = readRange(
      fileVersion(write('0123456789')),
      { start: 3, end: 8 },
      { bufferSize: 3, into },
    );
    expect(Array.from(chunks, (chunk) => [String(chunk), chunk.byteOffset])).to.deep.equal([
      ['345', 4099],
      ['67', 4102],
    ]);
  });

  it('fails when the file shrinks under it', () => {
    const file = fileVersion(write('0123456789'));
    const chunks = readRange(file, { start: 0, end: 10 }, { bufferSize: 4 });
    chunks.next();
    truncateSync(file.path, 5);
    expect(() => [...chunks]).to.throw('changed while');
  });

  it('fails when another file has taken its place', () => {
    const file = fileVersion(write('0123456789'));
    renameSync(write('9876543210'), file.path);
    expect(() => [...readRange(file, { start: 0, end: 10 })]).to.throw('changed while');
  });
});

describe('the stages', () => {
  it('give a file back', async () => {
    const chunks = await collect(
      splitSegments(write('0123456789'), { segmentSize: 4 }),
      readSegments({ bufferSize: 3 }),
    );
    expect(chunks.map(String)).to.deep.equal(['012', '3', '456', '7', '89']);
  });

  it('fail for a missing file', async () => {
    expect(await failureOf(collect(splitSegments('no/such.csv')))).to.include({
      code: 'FILE_NOT_FOUND',
    });
  });
});
