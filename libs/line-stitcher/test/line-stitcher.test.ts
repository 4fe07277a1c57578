import { Readable } from 'node:stream';
import { LIMITS } from '@ledgerfold/core';
import { BLOCK_BYTES, countLines, LineStitcher, stitchLines } from '@ledgerfold/line-stitcher';
import {
  collect,
  csvText,
  cutAt,
  cuts,
  failureOf,
  naiveRecords,
  SEEDED,
} from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';

function stitch(chunks, dialect) {
  const stitcher = new LineStitcher(dialect);
  const blocks = chunks.flatMap((chunk) => [...stitcher.push(Buffer.from(chunk))]);
  return [...blocks, ...stitcher.end()].map(String);
}

const fieldsOf = (text) => naiveRecords(text).map(({ fields }) => fields);

describe('LineStitcher', () => {
  it('yields whole records and whole line breaks, wherever chunks are cut', () => {
    const property = fc.property(csvText, cuts, (text, positions) => {
      const run = () => stitch(cutAt(Buffer.from(text), positions));
      if (fieldsOf(text).includes(undefined)) return void expect(run).to.throw('never closes');
      const blocks = run();
      expect(blocks.join('')).to.equal(text);
      expect(blocks.flatMap(fieldsOf)).to.deep.equal(fieldsOf(text));
      const lines = blocks.reduce((sum, block) => sum + countLines(Buffer.from(block)), 0);
      expect(lines).to.equal(text.match(/\r*\n|\r/g)?.length ?? 0);
    });
    fc.assert(property, { ...SEEDED, numRuns: 3000 });
  });

  it("gives the same records from a parser's own memory, where it joins them in place", () => {
    const property = fc.property(csvText, cuts, fc.nat(12), (text, positions, room) => {
      fc.pre(!fieldsOf(text).includes(undefined));
      const memory = Buffer.alloc(room + Buffer.byteLength(text));
      const stitcher = new LineStitcher(undefined, { memory, blockBytes: 20 });
      const blocks = cutAt(Buffer.from(text), positions).flatMap((chunk) =>
        Array.from(stitcher.push(memory.subarray(room, room + chunk.copy(memory, room))), String),
      );
      blocks.push(...Array.from(stitcher.end(), String));
      expect(blocks.join('')).to.equal(text);
      expect(blocks.flatMap(fieldsOf)).to.deep.equal(fieldsOf(text));
    });
    fc.assert(property, { ...SEEDED, numRuns: 1000 });
  });

  it('lets a quote open after spaces in a padded dialect alone', () => {
    expect(stitch(['a, "b\n', 'c"\n'], { delimiter: ',', padded: true })).to.deep.equal([
      'a, "b\nc"\n',
    ]);
    expect(stitch(['a, "b\n', 'c"\n'])).to.deep.equal(['a, "b\n', 'c"\n']);
  });

  it('cuts a large chunk into blocks, but never a record', () => {
    const long = `"${'x\n'.repeat(BLOCK_BYTES)}"\n`;
    const blocks = stitch(['a,b\n'.repeat(BLOCK_BYTES) + long]);
    expect(blocks.pop()).to.equal(long);
    expect(blocks.map(({ length }) => length)).to.deep.equal(Array(4).fill(BLOCK_BYTES));
  });

  it('takes a record of the limit, and refuses one byte more', () => {
    const record = `${'x'.repeat(LIMITS.recordBytes - 1)}\n`;
    expect(stitch([record])).to.have.length(1);
    expect(() => stitch([`x${record}`])).to.throw('limit of 16 MiB');
  });
});

describe('stitchLines', () => {
  it('drops a byte-order mark that is cut in two', async () => {
    const chunks = cutAt(Buffer.from('\ufeffa,"b\nc"\nd'), [1, 2, 8]);
    expect((await collect(Readable.from(chunks), stitchLines())).map(String)).to.deep.equal([
      'a,"b\nc"\n',
      'd',
    ]);
  });

  it('names the line of a quote that never closes', async () => {
    const { fault } = await failureOf(collect(Readable.from(['a\r\nb\n"c\nd\n']), stitchLines()));
    expect(fault).to.include({ code: 'CSV_UNCLOSED_QUOTE', line: 3 });
  });
});
