import { createCsvParserParser } from '@ledgerfold/parser-csv-parser';
import { expect } from 'chai';

async function batchOf(csv, options) {
  const batches = createCsvParserParser(undefined, options).parse(Buffer.from(csv), 1);
  return (await batches.next()).value;
}

describe('createCsvParserParser', () => {
  it('maps values when asked', async () => {
    const batch = await batchOf('a,b\n', { mapValues: ({ index, value }) => value + index });
    expect(batch.row(0)).to.deep.equal(['a0', 'b1']);
  });

  it('refuses only the record that is over maxRowBytes', async () => {
    const batch = await batchOf('a\nlong record\nb\n', { maxRowBytes: 5 });
    expect([batch.row(0), batch.row(2)]).to.deep.equal([['a'], ['b']]);
    expect(() => batch.row(1)).to.throw(/^line 2: .*maximum size/);
  });

  it('refuses skipLines', () => {
    expect(() => createCsvParserParser(undefined, { skipLines: 1 })).to.throw('option "skipLines"');
  });
});
