import { createFastCsvParser } from '@ledgerfold/parser-fast-csv';
import { expect } from 'chai';

async function batchOf(csv, options) {
  const batches = createFastCsvParser(undefined, options).parse(Buffer.from(csv), 1);
  return (await batches.next()).value;
}

describe('createFastCsvParser', () => {
  it('trims fields when asked', async () => {
    expect((await batchOf('a , b\n', { trim: true })).row(0)).to.deep.equal(['a', 'b']);
  });

  it('reads a field of up to 4,000,000 characters', async () => {
    const field = 'x'.repeat(4_000_000);
    expect((await batchOf(field)).row(0)).to.deep.equal([field]);
    const longer = await batchOf(`${field}x`);
    expect(() => longer.row(0)).to.throw('cannot read a field of more than 4000000 characters');
  });

  it('refuses headers', () => {
    expect(() => createFastCsvParser(undefined, { headers: true })).to.throw('option "headers"');
  });
});
