import { createBufferParser } from '@ledgerfold/parser-buffer';
import { csvText, naiveRecords, SEEDED } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';

const parse = (text, dialect) => createBufferParser(dialect).parse(Buffer.from(text), 1)[0];

describe('the buffer parser', () => {
  it('reads what a naive reader reads, on the same lines', () => {
    const bareField = fc.string({ unit: fc.constantFrom(...'a1-\0\x0b\té'), maxLength: 9 });
    const bareText = fc
      .array(fc.array(bareField, { minLength: 1, maxLength: 3 }), { maxLength: 3 })
      .map((rows) => rows.map((fields) => `${fields}\n`).join(''));
    const property = fc.property(fc.oneof(csvText, bareText), (text) => {
      const records = naiveRecords(text);
      const rows = parse(text);
      expect(rows.length).to.equal(records.length);
      for (const [row, { line, fields, isMalformed }] of records.entries()) {
        expect(rows.locate(row).line).to.equal(line);
        if (isMalformed || !fields) expect(() => rows.row(row)).to.throw(`line ${line}: field`);
        else expect(rows.row(row)).to.deep.equal(fields);
      }
    });
    fc.assert(property, { ...SEEDED, numRuns: 4000 });
  });

  it('drops padding where the dialect has it', () => {
    expect(parse('a;  "b;c"; d \n', { delimiter: ';', padded: true }).row(0)).to.deep.equal([
      'a',
      'b;c',
      'd ',
    ]);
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
