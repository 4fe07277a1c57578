import { expect } from 'chai';
import { parseCsv, readCsv } from '@ledgerfold/tables';
import { failureOf } from '@ledgerfold/testing';
import { listener } from './support.js';

/** The values of a column `a` of some type, as JSON gives them. */
function valuesOf(type, cells, { delimiter = ',', ...options } = {}) {
  const text = `a${delimiter}b\n${cells.map((cell) => `"${cell}"${delimiter}x\n`).join('')}`;
  return JSON.parse(JSON.stringify(parseCsv(text, { ...options, columns: { a: type } }))).map(
    ({ a }) => a,
  );
}

const codeOf = async (...args) => (await failureOf(() => valuesOf(...args))).code;

describe('columns', () => {
  it('keeps only those that are named, in that order', () => {
    expect(JSON.stringify(parseCsv('a,b,c\n1,2,3\n', { columns: ['c', 'a'] }))).to.equal(
      '[{"c":"3","a":"1"}]',
    );
  });

  it('converts a column named __proto__', () => {
    const [row] = parseCsv('__proto__\n1.5\n', { columns: { ['__proto__']: 'decimal' } });
    expect(JSON.stringify(row)).to.equal('{"__proto__":"1.5"}');
  });

  it('reads decimals exactly, with the mark of the file', () => {
    const long = '12345678901234567890.000000000000000001';
    expect(valuesOf('decimal', [long, ' -1,234.5 ', '1e-7'])).to.eql([
      long,
      '-1234.5',
      '0.0000001',
    ]);
    expect(valuesOf('decimal', ['0,5', '2,25', '1.234'], { delimiter: ';' })).to.eql([
      '0.5',
      '2.25',
      '1234',
    ]);
    expect(valuesOf('number', ['0,5', '2,25', '1.234'], { delimiter: ';' })).to.eql([
      0.5, 2.25, 1234,
    ]);
  });

  it('refuses a mark that is in doubt, until it is given', async () => {
    expect(await codeOf('number', ['1,234'])).to.equal('AMBIGUOUS_DECIMAL_MARK');
    expect(valuesOf('number', ['1,234'], { decimalMark: ',' })).to.eql([1.234]);
  });

  it('refuses what Number would take for a number, and a whole one that it would round', async () => {
    for (const cell of [
      '0x10',
      'Infinity',
      'NaN',
      '9007199254740993',
      '9007199254740993.0',
      '9 007 199 254 740 993',
      '1e320',
    ]) {
      expect(await codeOf('number', [cell]), cell).to.equal('ROW_BAD_NUMBER');
    }
    expect(valuesOf('number', ['9007199254740992', '6.02e23', '0.12345678901234567890'])).to.eql([
      2 ** 53,
      6.02e23,
      0.12345678901234568,
    ]);
  });

  it('reads the smallest double', () => {
    expect(valuesOf('number', ['5e-324', '1.2e-300'])).to.eql([5e-324, 1.2e-300]);
  });

  it('reads dates in the order that the file shows, and refuses one in doubt', async () => {
    const days = ['2024-04-03T00:00:00.000Z', '2024-04-13T00:00:00.000Z'];
    expect(valuesOf('date', ['03/04/2024', '13/04/2024'])).to.eql(days);
    expect(await codeOf('date', ['03/04/2024'])).to.equal('AMBIGUOUS_DATE_ORDER');
    expect(valuesOf('date', ['03/04/2024'], { dateFormat: 'DD/MM/YYYY' })).to.eql([days[0]]);
    expect(await codeOf('date', ['2023-02-30'])).to.equal('ROW_BAD_TIME');
  });

  it('puts times that name no zone in timeZone', async () => {
    const bytes = Buffer.from('t\n2024-07-01 12:00\n2024-07-01 12:00Z\n');
    const rows = await readCsv(bytes, {
      columns: { t: 'date' },
      timeZone: 'Europe/Oslo',
    }).toArray();
    expect(rows.map(({ t }) => t.getUTCHours())).to.eql([10, 12]);
  });

  it('reads an empty cell as null only where the type allows it', async () => {
    for (const type of ['number', 'decimal', 'date']) {
      expect(valuesOf(`${type}?`, ['', ' '])).to.eql([null, null]);
      expect(await codeOf(type, [''])).to.equal('ROW_EMPTY_CELL');
    }
    expect([valuesOf('string', ['']), valuesOf('string?', ['', 'x'])]).to.eql([[''], [null, 'x']]);
  });

  it('names the column and the line of a bad cell, or skips its row', async () => {
    const text = 'a,b\n1,2\n3,x\n5,6\n';
    const error = await failureOf(() => parseCsv(text, { columns: { b: 'number' } }));
    expect(error.message).to.include('<text>:3: in the column "b", "x" is not a number\n  3,x');
    const { told, options } = listener();
    expect(parseCsv(text, { ...options, columns: { b: 'number' }, onError: 'skip' })).to.eql([
      { b: 2 },
      { b: 6 },
    ]);
    expect(told.rejects).to.eql(['3 ROW_BAD_NUMBER']);
  });
});
