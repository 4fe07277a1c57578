import { createPapaparseParser } from '@ledgerfold/parser-papaparse';
import { expect } from 'chai';

async function batchOf(csv, options) {
  const batches = createPapaparseParser(undefined, options).parse(Buffer.from(csv), 1);
  return (await batches.next()).value;
}

describe('createPapaparseParser', () => {
  it('transforms fields when asked', async () => {
    const batch = await batchOf('a,b\n', { transform: (value, column) => value + column });
    expect(batch.row(0)).to.deep.equal(['a0', 'b1']);
  });

  it('refuses only the record on which transform throws', async () => {
    const transform = (value) => String(BigInt(value));
    const batch = await batchOf('01\nb\n"03"\n', { transform });
    expect([batch.row(0), batch.row(2)]).to.deep.equal([['1'], ['3']]);
    expect(() => batch.row(1)).to.throw(/^line 2: the papaparse parser fails/);
  });

  it('keeps fastMode away from quotes', async () => {
    expect((await batchOf('"a,b"\n', { fastMode: true })).row(0)).to.deep.equal(['a,b']);
  });

  it('refuses dynamicTyping, which would round amounts', () => {
    expect(() => createPapaparseParser(undefined, { dynamicTyping: true })).to.throw(
      'option "dynamicTyping"',
    );
  });
});
