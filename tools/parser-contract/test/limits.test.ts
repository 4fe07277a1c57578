import { LIMITS } from '@ledgerfold/core';
import { expect } from 'chai';
import { PARSERS } from './parsers.js';
import { outline, read, REFUSED } from './read.js';

/** Returns the fields or error code of `record`, and checks that the rows around it are read. */
async function readBetweenRows(parser, record) {
  const [before, [line, row], after] = outline(await read(parser, [`a\n${record}\nz\n`]));
  expect([before, line, after[1]]).to.deep.equal([[1, ['a']], 2, ['z']]);
  return row;
}

for (const { name, create } of PARSERS) {
  describe(`${name} at the limits`, () => {
    it('reads the most columns, in order', async () => {
      const fields = Array.from({ length: LIMITS.columns }, (_, column) => String(column));
      expect(await readBetweenRows(create(), fields.join())).to.deep.equal(fields);
      expect(await readBetweenRows(create(), `"${fields.join('","')}" `)).to.deep.equal(fields);
    });

    it('rejects one column more, and a record of commas alone', async () => {
      for (const commas of [LIMITS.columns, LIMITS.recordBytes - 1]) {
        expect(await readBetweenRows(create(), ','.repeat(commas))).to.equal('LIMIT_COLUMNS');
      }
    });

    it('reads a quoted field of many blocks', async () => {
      const field = 'a"𝄞\r\n'.repeat(100_000);
      const row = await readBetweenRows(create(), `"${field.replaceAll('"', '""')}",b`);
      expect(row).to.deep.equal([field, 'b']);
    });

    it('answers for the longest record', async () => {
      const field = 'x'.repeat(LIMITS.recordBytes - 1);
      expect(await readBetweenRows(create(), field)).to.deep.equal(
        name === 'fast-csv' ? REFUSED : [field],
      );
    });
  });
}
