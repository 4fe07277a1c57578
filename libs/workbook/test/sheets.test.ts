import { expect } from 'chai';
import { csvOf, inline, membersOf, number, open, relationships, textOf } from './support.js';

const ROW = `<row>${number(1)}${inline('é😀')}</row>`;
const CSV = '1,é😀\n';

describe('the rows of a sheet', () => {
  it('are in their places, with or without addresses', async () => {
    const rows = `<row r="2">${number(1, 'B2')}${number(2)}</row><row/><row>${number(3)}<c/>${number(4)}</row>
      <row>${number(6, 'c6')}${number(5, '$A$6')}</row>`;
    expect(await csvOf(membersOf(rows))).to.equal('\n,1,2\n\n3,,4\n\n5,,6\n');
  });

  for (const dimension of ['', 'A1', 'A1:B2', 'A1:XFD1048576']) {
    it(`have one width under the dimension "${dimension}"`, async () => {
      const rows = [[1], [1, 2, 3], [1, 2]].map(
        (row) => `<row>${row.map((each) => number(each)).join('')}</row>`,
      );
      expect(await csvOf(membersOf(rows.join(''), { dimension }))).to.equal('1,,\n1,2,3\n1,2,\n');
    });
  }

  it('are as wide as a late row that the dimension announces', async () => {
    const rows =
      `<row>${inline('a'.repeat(999))}</row>`.repeat(1000) + `<row>${number(1, 'C1001')}</row>`;
    const lines = (await csvOf(membersOf(rows, { dimension: 'A1:D1001' }))).trimEnd().split('\n');
    expect(lines.map((line) => line.split(',').length)).to.deep.equal(Array(1001).fill(3));
  });

  it('are all given by one reading of a sheet that is longer than what is measured', async () => {
    const members = membersOf(ROW.repeat(60_000), { dimension: 'A1:B60000' });
    let reads = 0;
    const counted = () => (reads++, [members['xl/sheet.xml']]);
    expect(await csvOf({ ...members, 'xl/sheet.xml': counted })).to.equal(CSV.repeat(60_000));
    expect(reads).to.equal(1);
  });

  it('end at the last value, whatever has a style', async () => {
    const styled = '<row r="1048576" s="1"><c r="XFD1048576" s="1"/></row>';
    expect(await csvOf(membersOf(ROW + styled))).to.equal(CSV);
    expect(await csvOf(membersOf(styled))).to.equal('');
  });

  it('are not confused with elements of the same name elsewhere', async () => {
    const members = membersOf(ROW);
    const others =
      '<mergeCells><mergeCell ref="A1:B1"/></mergeCells><from><xdr:row>7</xdr:row></from><xm:f>A1</xm:f>';
    members['xl/sheet.xml'] = members['xl/sheet.xml'].replace('</sheetData>', `$&${others}`);
    expect(await csvOf(members)).to.equal(CSV);
  });

  it('are found from their lines, however often the sheet is read', async () => {
    const rows = `<row>${inline('a\nb')}</row>${ROW}<row r="4">${inline('a&#13;\nb')}${inline('c&#13;d')}</row>${ROW}`;
    const [sheet] = await open(membersOf(rows));
    expect(await textOf(sheet)).to.equal(await textOf(sheet));
    expect([1, 2, 3, 4, 5, 6, 7, 8].map(sheet.rowOf)).to.deep.equal([1, 1, 2, 3, 4, 4, 4, 5]);
  });

  it('are streamed, and their part is closed when the reader stops', async () => {
    let openReads = 0;
    function* endless() {
      try {
        openReads++;
        yield '<worksheet><sheetData>';
        for (;;) yield ROW.repeat(100);
      } finally {
        openReads--;
      }
    }
    const [sheet] = await open({ ...membersOf(''), 'xl/sheet.xml': endless });
    const chunks = sheet.csv()[Symbol.asyncIterator]();
    expect(String((await chunks.next()).value).slice(0, CSV.length)).to.equal(CSV);
    expect(openReads).to.equal(1);
    await chunks.return();
    expect(openReads).to.equal(0);
  });
});

describe('the parts of a workbook', () => {
  const SHEET = membersOf(ROW)['xl/sheet.xml'];

  it('give its worksheets, in the order of their tabs', async () => {
    const sheets = await open({
      'xl/workbook.xml': `<workbook><sheets>
        <sheet name="P&amp;L_x0020_1" r:id="b"/><sheet name="Chart" r:id="c"/><sheet name="Module" r:id=""/>
        <sheet name="Old" state="hidden" r:id="a"/><sheet name="Secret" state="veryHidden" r:id="a"/>
      </sheets></workbook>`,
      'xl/_rels/workbook.xml.rels': relationships([
        ['a', 'worksheet', 'a.xml'],
        ['b', 'worksheet', 'b.xml'],
        ['c', 'chartsheet', 'c.xml'],
      ]),
      'xl/b.xml': SHEET,
    });
    expect(sheets.map(({ name, isHidden }) => [name, isHidden])).to.deep.equal([
      ['P&L 1', false],
      ['Old', true],
      ['Secret', true],
    ]);
    expect(await textOf(sheets[0])).to.equal(CSV);
  });

  it('may be Strict, have prefixes, and lie anywhere', async () => {
    const types = 'http://purl.oclc.org/ooxml/officeDocument/relationships';
    const members = {
      '_rels/.rels': relationships([['r', 'officeDocument', '/book.xml']], types),
      'book.xml': '<x:workbook><x:sheets><x:sheet name="A" rel:id="a"/></x:sheets></x:workbook>',
      '_rels/book.xml.rels': relationships([['a', 'worksheet', 'a.xml']], types),
      'a.xml': SHEET.replace(/<\/?/g, '$&x:'),
    };
    expect(await csvOf(members)).to.equal(CSV);
  });

  for (const target of [
    '/xl/w/a b.xml',
    './w/a%20b.xml',
    '../xl/w/a b.xml',
    'w\\a b.xml',
    'xl/w/a b.xml',
  ]) {
    it(`are found from the target ${target}`, async () => {
      const related = relationships([['a', 'worksheet', target]]);
      expect(
        await csvOf({
          ...membersOf(''),
          'xl/_rels/workbook.xml.rels': related,
          'xl/w/a b.xml': SHEET,
        }),
      ).to.equal(CSV);
    });
  }

  it('are found under their usual names if no relationship leads to them', async () => {
    const members = membersOf('<row><c t="s"><v>0</v></c></row>');
    const usual = {
      'xl/strings.xml': undefined,
      'xl/sharedStrings.xml': '<sst><si><t>a</t></si></sst>',
    };
    expect(await csvOf({ ...members, ...usual })).to.equal('a\n');
  });

  for (const [name, encode] of Object.entries({
    'UTF-8': (text) => Buffer.from(text),
    'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  })) {
    it(`may be in ${name}, with or without a mark, and cut anywhere`, async () => {
      const xml = `<?xml version="1.0"?>\r\n${SHEET.replace('<row>', '<row a="1>2">').replace('é', 'é&amp;\r\n')}`;
      for (const bytes of [encode(xml), encode(`\ufeff${xml}`)]) {
        for (let at = 0; at < bytes.length; at++) {
          const chunks = () => [bytes.subarray(0, at), bytes.subarray(at)];
          expect(await csvOf({ ...membersOf(''), 'xl/sheet.xml': chunks })).to.equal(
            '1,"é&\n😀"\n',
          );
        }
      }
    });
  }
});
