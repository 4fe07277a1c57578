import { SEEDED } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';
import { csvOf, fieldOf, membersOf } from './support.js';

const FROM_1904 = '<workbookPr date1904="true"/>';

const dateOf = (serial, format, settings, options) =>
  fieldOf(`<c s="1"><v>${serial}</v></c>`, { formats: [format], settings }, options);

describe('a date cell', () => {
  for (const [serial, format, text] of [
    [45107, 14, '2023-06-30'],
    [45107, 22, '2023-06-30T00:00:00'],
    [45107.75, 14, '2023-06-30T18:00:00'],
    [45107.75, 'mm:ss.0', '2023-06-30T18:00:00'],
    [45107.9999884259, 22, '2023-06-30T23:59:59'],
    [45107 + 86399.999 / 86400, 22, '2023-06-30T23:59:59.999'],
    [45107.99999999999, 22, '2023-07-01T00:00:00'],
    [1, 14, '1900-01-01'],
    [59, 14, '1900-02-28'],
    [60, 14, '1900-02-29'],
    [61, 14, '1900-03-01'],
    [2958465, 14, '9999-12-31'],
    [1571967208, 14, '1571967208'],
    [-1, 14, '-1'],
    [0, 14, '00:00:00'],
    [0.5451504629629629, 21, '13:05:01'],
    [0.99999999999, 'h:mm AM/PM', '00:00:00'],
    [1.5, 46, '36:00:00'],
    [-0.0625, '[mm]:ss', '-01:30:00'],
  ]) {
    it(`of ${serial} in the format ${format} is ${text}`, async () => {
      expect(await dateOf(serial, format)).to.equal(text);
    });
  }

  for (const format of [
    17,
    27,
    31,
    36,
    55,
    58,
    71,
    81,
    'DD.MM.YYYY;@',
    'mmm',
    '[$-F800]dddd\\,\\ mmmm\\ dd',
    '[$-411]ge.m.d',
    'yyyy&quot;年&quot;m&quot;月&quot;',
    'yyyy-mm-dd"T"hh:mm:ss"Z"',
    'yyyy-mm-dd hh:mm:ss.000000',
    'yyyy-MM-dd HH:mm:ss.SSS',
  ]) {
    it(`is known by the format ${format}`, async () => {
      expect(await dateOf(45107.5, format)).to.equal('2023-06-30T12:00:00');
    });
  }

  it('counts from 1904 where the workbook says so', async () => {
    expect(await dateOf(0, 14, FROM_1904)).to.equal('1904-01-01');
    expect(await dateOf(60, 14, FROM_1904)).to.equal('1904-03-01');
    expect(await dateOf(0.5, 20, FROM_1904)).to.equal('12:00:00');
    expect(await dateOf(45107, 14, '<workbookPr date1904="false"/>')).to.equal('2023-06-30');
  });

  it('keeps its millisecond in both systems, when stored with 15 digits', () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: Date.UTC(1905, 0), max: Date.UTC(2100, 0) }),
        async (time) => {
          for (const [daysTo1970, settings] of [
            [25569, ''],
            [24107, FROM_1904],
          ]) {
            const serial = (time / 86_400_000 + daysTo1970).toPrecision(15);
            expect(Date.parse(`${await dateOf(serial, 22, settings)}Z`)).to.equal(time);
          }
        },
      ),
      SEEDED,
    ));

  it('has no time at midnight in a ledger, where another column may give one', async () => {
    expect(await dateOf(45107, 22, '', { decimalMark: '.' })).to.equal('2023-06-30');
    expect(await dateOf(45107, 21, '', { decimalMark: '.' })).to.equal('2023-06-30');
    expect(await dateOf(0, 21, '', { decimalMark: '.' })).to.equal('00:00:00');
  });

  it('takes its format from the cell styles alone, and from a redefined id', async () => {
    const members = membersOf(
      '<row><c><v>45107</v></c><c s="1"><v>45107</v></c><c s="2"><v>45107</v></c></row>',
    );
    members['xl/formats.xml'] = `<styleSheet>
      <numFmts><numFmt numFmtId="14" formatCode="0.0"/></numFmts>
      <cellStyleXfs><xf numFmtId="15"/></cellStyleXfs>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="15"/></cellXfs>
      <dxfs><dxf><numFmt numFmtId="15" formatCode="0"/></dxf></dxfs>
    </styleSheet>`;
    expect(await csvOf(members)).to.equal('45107,45107,2023-06-30\n');
  });

  for (const [stored, text] of [
    ['2023-06-30', '2023-06-30'],
    ['2023-06-30T23:59:59.000Z', '2023-06-30T23:59:59'],
    ['2023-06-30T23:59:58.99999979045242400', '2023-06-30T23:59:59'],
    ['2023-06-30T23:59:59.9999997', '2023-07-01'],
    ['2023-06-30T12:00:00+02:00', '2023-06-30T12:00:00+02:00'],
    ['13:05', '13:05:00'],
    ['1899-12-30T13:05:01.25', '13:05:01.250'],
    ['2023-02-30T12:00:00', '2023-02-30T12:00:00'],
    ['soon', 'soon'],
  ]) {
    it(`stored as the text ${stored} is ${text}`, async () => {
      expect(await fieldOf(`<c t="d"><v>${stored}</v></c>`)).to.equal(text);
    });
  }
});
