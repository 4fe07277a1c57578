import { BLOCK_BYTES } from '@ledgerfold/line-stitcher';
import { expect } from 'chai';
import { readRows } from '../src/read-rows.js';

describe('readRows', () => {
  it('keeps the line breaks within quotes, which readline drops', async () => {
    const rows = await readRows('a,b\r\n"c\r\r\n\n",d\r\ne,""""\r\n', ',');
    expect(rows).to.deep.equal([
      ['a', 'b'],
      ['c\r\r\n\n', 'd'],
      ['e', '"'],
    ]);
  });

  it('keeps its place when a chunk ends within a line break', async () => {
    for (const lineBreak of ['\r\n', '\r', '\r\r\n', '\r\n\n']) {
      for (let length = BLOCK_BYTES - 4; length <= BLOCK_BYTES; length++) {
        const field = 'x'.repeat(length) + lineBreak;
        const rows = await readRows(`"${field}"\na,b\n"c"\n`, ',');
        expect(rows).to.deep.equal([[field], ['a', 'b'], ['c']]);
      }
    }
  });
});
