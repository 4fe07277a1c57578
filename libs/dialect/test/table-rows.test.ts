import { expect } from 'chai';
import fc from 'fast-check';
import { findTable, TableRows } from '@ledgerfold/dialect';
import { createReferenceParser } from '@ledgerfold/field-scanner';
import { LineStitcher, RowReader } from '@ledgerfold/line-stitcher';

/** Reads a text one record at a time. A row is `key=value` pairs, or its fault's line and code. */
async function read(text, options) {
  const bytes = Buffer.from(text);
  const table = findTable({ bytes, isWhole: true }, { guessTitles: true, ...options });
  const { dialect, start } = table;
  const stitcher = new LineStitcher(dialect, { blockBytes: 1 });
  const batches = new RowReader(createReferenceParser(dialect), start.line, stitcher);
  const reader = new TableRows(table);
  const results = [];
  for (const batch of batches.pushSync(bytes.subarray(start.offset), true)) {
    for (const item of reader.push(batch)) {
      // A plain row's values are its fields, which `spans` gives as they are.
      results.push(item.spans ? { values: batch.row(0).slice(0, reader.shape.used) } : item);
    }
  }
  results.push(...reader.end());
  const rows = results.map((row) =>
    row.fault
      ? `${row.fault.line} ${row.code}`
      : row.values.map((value, at) => `${reader.shape.keys[at]}=${value}`).join(' '),
  );
  return { table, reader, results, rows };
}

const rowsOf = async (text, options) => (await read(text, options)).rows;

const CITIES = ['city=Oslo sales=4', 'city=Lima sales=7'];
const FIELD_COUNT = 'ROW_FIELD_COUNT';

describe('guessTitles', () => {
  const headerLineOf = (text) =>
    findTable({ bytes: Buffer.from(text), isWhole: true }, { guessTitles: true }).headerLine;

  for (const [line, text] of [
    [3, 'Sales by city\n\ncity,sales\nOslo,4'],
    [2, 'Sales\ncity;sales\nOslo;4,5'],
    [2, 'Staff\nname,city\nAnn,Oslo'],
    [2, 'Sales,\ncity,sales\nOslo,$4'],
    [3, 'Staff,,\n,,\nname,city,post\nAnn,Oslo,cook'],
    [3, ',Sales,\n,,\n,city,sales\n,Oslo,4'],
    [3, 'Sales, May 2023\n\ncity,sales\nOslo,4'],
    [3, 'Sales, by city\n\ncity\tsales\nOslo\t4'],
    [2, '"Q1" sales\ncity,sales\nOslo,4'],
    [3, 'Sales\n\ncity,2019,2020\nOslo,4,5'],
    [3, 'Sales\n\ncity,sales'],
    [3, 'Account,123\nOwner,Ann\nday,city,item,sales\n1,Oslo,tea,4'],
    [4, 'Account,123,\nOwner,Ann,\n,,\ncity,item,sales\nOslo,tea,4'],
    [5, 'Sales\nOwner,Ann\nPlace,Oslo\n\ncity,sales\nOslo,4'],
    [2, 'Staff\nname,city\nAnn,Oslo\n\nname,city\nBob,Lima'],
  ]) {
    it(`finds the header of ${JSON.stringify(text)}`, () => {
      expect(headerLineOf(text)).to.equal(line);
    });
  }

  for (const text of [
    'name\nAnn\nBob',
    'tags\nred;blue\ngreen;grey',
    'name\nDoe, Jo\nRoe, Al',
    'amount\n1,5\n2,5',
    'notes\none\ntwo\n\nthis;that',
    'name,,\nAnn,Oslo,cook\nBob,Lima,clerk',
    'name,\nAnn,n/a\nBob,3\nCy,4',
    'name,\n\nAnn,Oslo\n\nBob,Lima',
    ',size\na,small\nb,1\nc,2',
    '2019,2020\nlow,high\n1,2',
    'time,heat\ns,K\n1,300',
    'name,age\n\nAnn,secret\nBob,3',
    'North,,South,\nin,out,in,out\n1,2,3,4',
    'name,city\nAnn,Oslo,x\nBob,Lima,3',
    'a,b\n1,2,3\n4,5,6',
    'name,tags\nbad\nAnn,a;b\nBob,c;d',
    'city,sales\nOslo,4\nLima,7\n\nitem,kind,count\ntea,leaf,1',
  ]) {
    it(`keeps the first row of ${JSON.stringify(text)}`, () => {
      expect(headerLineOf(text)).to.equal(1);
    });
  }

  it('keeps the first row of any table whose columns all have names', () => {
    const cell = fc.constantFrom('', 'x', 'y z', '1', '2020', 'a;b', 'a|1');
    const rows = fc.array(fc.array(cell, { minLength: 3, maxLength: 3 }));
    const property = fc.property(rows, (body) => headerLineOf(`a,b,c\n${body.join('\n')}`) === 1);
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('TableRows', () => {
  it('drops a separator that ends the header, every row, or both', async () => {
    for (const text of [
      'city,sales,\nOslo,4\nLima,7',
      'city,sales\nOslo,4,\nLima,7,',
      'city,sales,,\nOslo,4,,\nLima,7,,',
    ]) {
      expect(await rowsOf(text)).to.eql(CITIES);
    }
    expect((await read('a,b\n1,,\n')).reader.detected).to.eql(['trailing separators']);
  });

  it('loses no value in a column with no name', async () => {
    expect(await rowsOf('a,b,\n1,2,\n3,4,x')).to.eql(['a=1 b=2 =', 'a=3 b=4 =x']);
    const late = findTable({ bytes: Buffer.from('a,b,\n1,2,\n'), isWhole: false });
    const batches = createReferenceParser(late.dialect).parse(Buffer.from('3,4,x\n'), 3);
    const [{ values }] = new TableRows(late).push(batches[0]);
    expect(values).to.eql(['3', '4', 'x']);
  });

  it('refuses a row whose fields are shifted', async () => {
    expect((await rowsOf('a,b\n1,2\n3,4\nDoe, Jo,'))[2]).to.equal(`4 ${FIELD_COUNT}`);
    expect((await rowsOf('a,b\n1,2,\n3,4,\n5,6,7'))[2]).to.equal(`4 ${FIELD_COUNT}`);
  });

  it('passes over the top of a joined file', async () => {
    for (const [first, second = first] of [
      ['city,sales'],
      ['"city","sales"', '\ufeff"city","sales"'],
      ['sep=,\ncity,sales', '\ufeffsep=,\ncity,sales'],
      ['January\n\ncity,sales', '\nFebruary\n\ncity,sales'],
      ['January\ncity,sales', '\ufeff"February, late"\ncity,sales'],
      ['January,\n,\ncity,sales', 'February,\n,\ncity,sales'],
      ['Sales in May,\ncity,sales', 'Sales in June,\ncity,sales'],
      ['Sales\nMonth,5\n\ncity,sales', 'Sales\nMonth,6\n\ncity,sales'],
      ['"Q1" sales\ncity,sales', '"Q2" sales\ncity,sales'],
    ]) {
      expect(await rowsOf(`${first}\nOslo,4\n${second}\nLima,7\n`), second).to.eql(CITIES);
    }
  });

  it('tells what it passed over', async () => {
    const { reader } = await read('Sales\ncity,sales\nOslo,4\nLima,7\n'.repeat(6));
    expect(reader.notes()).to.eql([
      'passed over the rows above line 2; --header-line chooses another header',
      'passed over a repeated header on line 6, and the rows above it from line 5',
      'passed over a repeated header on line 10, and the rows above it from line 9',
      'passed over a repeated header on line 14, and the rows above it from line 13',
      'passed over 2 more of them',
    ]);
  });

  it('takes no row of data for a title of a joined file', async () => {
    const rest = 'city,sales\nLima,7';
    for (const [text, kept] of [
      [`city,sales\nOslo,4\nRome\n${rest}`, `3 ${FIELD_COUNT}`],
      [`Sales\ncity,sales\nOslo,4\nRome\nSales\n${rest}`, `4 ${FIELD_COUNT}`],
      [`Sales\ncity,sales\nOslo,4\n15719\n${rest}`, `4 ${FIELD_COUNT}`],
      [`Sales,\ncity,sales\nOslo,4\nRome,\n${rest}`, 'city=Rome sales='],
      ['Sales,\ncity,sales\nOslo,4\nSales,\nLima,7', 'city=Sales sales='],
    ]) {
      expect(await rowsOf(text), text).to.eql([CITIES[0], kept, CITIES[1]]);
    }
    expect((await rowsOf('Sales,\ncity,sales\nOslo,4\nRome,'))[1]).to.equal('city=Rome sales=');
  });

  it('keeps a row that equals the header in a list of words or of numbers', async () => {
    expect(await rowsOf('word\nthe\nword')).to.eql(['word=the', 'word=word']);
    expect(await rowsOf('0,1\n2,3\n0,1')).to.eql(['0=2 1=3', '0=0 1=1']);
    expect(await rowsOf('id\n1\nid\n2')).to.eql(['id=1', 'id=2']);
  });

  it('warns of data above a given header', async () => {
    const { rows, reader } = await read('1,2\ncity,sales\nOslo,4\nLima,7', { headerLine: 2 });
    expect(rows).to.eql(CITIES);
    expect(reader.warnings()[0]).to.match(/^line 1: this row looks like data/);
  });

  it('suggests --escape wherever a backslash before a quote does harm', async () => {
    const remedyOf = (text) =>
      read(text).then(
        ({ results, reader }) => results[0].fault?.remedy ?? reader.warnings().join(),
        ({ fault }) => fault.remedy,
      );
    for (const row of ['1,"a \\"b\\""', '1,"5\\""\n2,x', '1,"5\\", red"', '1,"5\\""\n2,6\\"']) {
      expect(await remedyOf(`n,text\n${row}\n`), row).to.include("--escape '\\'");
    }
    for (const row of ['1,"a "b""', '1,"C:\\"']) {
      expect(await remedyOf(`n,text\n${row}\n`), row).not.to.include('--escape');
    }
    const bytes = Buffer.from('n,"a \\"b\\""\n1,2\n');
    expect(() => findTable({ bytes, isWhole: true }, { recognise() {} })).to.throw('--escape');
  });
});
