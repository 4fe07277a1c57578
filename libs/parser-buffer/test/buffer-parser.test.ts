import { createBufferParser } from '@ledgerfold/parser-buffer';
import { naiveRecords, SEEDED } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';

const parse = (text) => createBufferParser().parse(Buffer.from(text), 1)[0];

describe('the buffer parser', () => {
  it('reads rows with no quotes as a naive reader does, on the same lines', () => {
    const bareField = fc.string({ unit: fc.constantFrom(...'a1-\0\x0b\té'), maxLength: 9 });
    const bareText = fc
      .array(fc.array(bareField, { minLength: 1, maxLength: 3 }), { maxLength: 3 })
      .map((rows) => rows.map((fields) => `${fields}\n`).join(''));
    const property = fc.property(bareText, (text) => {
      const rows = parse(text);
      const found = Array.from({ length: rows.length }, (_, row) => [
        rows.locate(row).line,
        rows.row(row),
      ]);
      expect(found).to.deep.equal(naiveRecords(text).map(({ line, fields }) => [line, fields]));
    });
    fc.assert(property, { ...SEEDED, numRuns: 4000 });
  });

  it('decodes plain columns, and declines the other rows', () => {
    const columns = parse('12,in,1.5\n"13",out,"2"\n14,in,1e3\n15,odd,1\n16,in\n').columns(3);
    const times = columns.times(0, { epochExponents: [undefined, 3, 3] });
    const signs = columns.codes(1, (text) => ({ in: 1, out: -1 })[text] ?? 0);
    const [{ scale, values }] = columns.amounts(2, '.', signs);
    expect([...times.values.subarray(0, 2)]).to.deep.equal([12_000, 13_000]);
    expect([scale, ...values.subarray(0, 2)]).to.deep.equal([8, 1.5e8, -2e8]);
    expect(columns.declined()).to.deep.equal([2, 3, 4]);
  });
});
