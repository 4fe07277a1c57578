import { createCsvParseParser } from '@ledgerfold/parser-csv-parse';
import { expect } from 'chai';

async function batchOf(csv, options) {
  const batches = createCsvParseParser(undefined, options).parse(Buffer.from(csv), 1);
  return (await batches.next()).value;
}

describe('createCsvParseParser', () => {
  it('trims and casts fields when asked', async () => {
    const batch = await batchOf('a , b\n', { trim: true, cast: (value) => value.toUpperCase() });
    expect(batch.row(0)).to.deep.equal(['A', 'B']);
  });

  it('refuses only the record that is over max_record_size', async () => {
    const batch = await batchOf('a\nlong record\nb\n', { max_record_size: 5 });
    expect([batch.row(0), batch.row(2)]).to.deep.equal([['a'], ['b']]);
    expect(() => batch.row(1)).to.throw(/^line 2: .*Max Record Size/);
  });

  it('refuses columns', () => {
    expect(() => createCsvParseParser(undefined, { columns: true })).to.throw('option "columns"');
  });
});
