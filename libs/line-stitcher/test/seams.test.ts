import { COMMA_SEPARATED } from '@ledgerfold/core';
import { SeamStitcher, SegmentStitcher } from '@ledgerfold/line-stitcher';
import { csvText, cutAt, cuts, naiveRecords, SEEDED } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';

/** Stitches each segment blind, and then proves them in order. */
function stitchSegments(segments) {
  const seams = new SeamStitcher(COMMA_SEPARATED);
  const blocks = [];
  let refutations = 0;
  const prove = (segment, startsInQuotes) => {
    const stitcher = new SegmentStitcher(COMMA_SEPARATED, startsInQuotes);
    const body = [...stitcher.push(segment)];
    blocks.push(...seams.join(JSON.parse(JSON.stringify(stitcher.end()))));
    if (seams.refutedAfter === undefined) return blocks.push(...body);
    refutations++;
    prove(segment.subarray(seams.refutedAfter), true);
  };
  for (const segment of segments) prove(segment, false);
  return { blocks: [...blocks, ...seams.end()].map(String), refutations };
}

const fieldsOf = (text) => naiveRecords(text).map(({ fields }) => fields);

describe('seams', () => {
  it('refutes a cut in a note whose next line looks like a record', () => {
    const segments = ['1,"no', 'te\n2,x\n"\n3,y\n'].map((text) => Buffer.from(text));
    expect(stitchSegments(segments)).to.deep.equal({
      blocks: ['1,"note\n2,x\n"\n', '3,y\n'],
      refutations: 1,
    });
  });

  it('needs no second read for a cut in a quoted field of one line', () => {
    const segments = ['"a","b', 'c"\r', '\n"d","e"\r\n'].map((text) => Buffer.from(text));
    expect(stitchSegments(segments).refutations).to.equal(0);
  });

  it('gives each record once, wherever the cuts fall', () => {
    const closed = csvText.filter((text) => !fieldsOf(text).includes(undefined));
    const property = fc.property(closed, cuts, (text, positions) => {
      const { blocks } = stitchSegments(cutAt(Buffer.from(text), positions));
      expect(blocks.join('')).to.equal(text);
      expect(blocks.flatMap(fieldsOf)).to.deep.equal(fieldsOf(text));
      expect(
        blocks.filter((block, at) => block.endsWith('\r') && /^[\r\n]/.test(blocks[at + 1] ?? '')),
      ).to.deep.equal([]);
    });
    fc.assert(property, { ...SEEDED, numRuns: 3000 });
  });
});
