import { createReferenceParser } from '@ledgerfold/field-scanner';
import { csvText, naiveRecords, SEEDED } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';

const parse = (text, dialect = { delimiter: ',' }) =>
  createReferenceParser(dialect).parse(Buffer.from(text), 1)[0];

describe('the reference parser', () => {
  it('reads what a naive reader reads, on the same lines', () => {
    const property = fc.property(csvText, (text) => {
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
});
