import { failureOf } from '@ledgerfold/testing';
import { expect } from 'chai';
import { csvOf, inline, membersOf, number } from './support.js';

const ROW = `<row>${number(1)}</row>`;
const LONG = 'a'.repeat(1_000_000);

const withPart = (name, content) => ({ ...membersOf(ROW), [`xl/${name}`]: content });

/** A part with no end, so that only a limit can stop its reader. */
const endless = (name, start, repeated) =>
  withPart(name, function* () {
    yield start;
    const chunk = repeated.repeat(Math.ceil(65_536 / repeated.length));
    for (;;) yield chunk;
  });

function itRefuses(code, cases) {
  for (const [reason, members] of cases) {
    it(`with ${code}: ${reason}`, async () => {
      const error = await failureOf(csvOf(members));
      expect(error.code).to.equal(code);
      expect(error.message).to.include(reason);
    });
  }
}

describe('a workbook is refused', () => {
  itRefuses('FILE_DAMAGED', [
    ['"xl/workbook.xml" is missing', withPart('workbook.xml', undefined)],
    ['"xl/sheet.xml" is missing', withPart('sheet.xml', undefined)],
    ['lists no sheet', withPart('workbook.xml', '<workbook/>')],
    ['no part holds the sheet "A"', withPart('_rels/workbook.xml.rels', '<Relationships/>')],
    ['missing start tag', withPart('sheet.xml', '')],
    ['unexpected end of file', withPart('sheet.xml', `<worksheet><sheetData>${ROW}`)],
    ['closing tag mismatch', membersOf('<row><c></row>')],
    ['missing attribute value quotes', membersOf('<row><c t=s><v>0</v></c></row>')],
    ['declares a document type', withPart('strings.xml', '<!DOCTYPE sst [<!ENTITY a "b">]><sst/>')],
    ['row 1, column 1 is missing', membersOf('<row><c t="s"><v>0</v></c></row>')],
    [
      'row 1, column 2 has two values',
      membersOf(`<row>${number(1, 'B1')}${number(2, 'B1')}</row>`),
    ],
    ['has the address "1A"', membersOf(`<row>${number(1, '1A')}</row>`)],
    ['out of order after row 2', membersOf(`${ROW}${ROW}<row r="2">${number(1)}</row>`)],
    ['out of order after row 1', membersOf(`${ROW}<row r="x">${number(1)}</row>`)],
  ]);

  itRefuses('LIMIT_WORKBOOK', [
    ['8,000,000 shared strings', withPart('strings.xml', '<sst uniqueCount="8000001"/>')],
    ['limit of 8,000,000 shared strings', endless('strings.xml', '<sst>', '<si/>')],
    ['bytes of shared strings', endless('strings.xml', '<sst>', `<si><t>${LONG}</t></si>`)],
    ['cell styles', endless('formats.xml', '<styleSheet><cellXfs>', '<xf/>')],
    [
      'characters of number formats',
      endless('formats.xml', '<numFmts>', `<numFmt formatCode="${LONG}"/>`),
    ],
    ['list of its sheets', endless('workbook.xml', '<workbook><sheets>', '<sheet/>')],
    ['rows in a sheet', membersOf(`<row r="4000000000">${number(1)}</row>`)],
    ['characters in a cell', membersOf(`<row>${inline(`${LONG}a`)}</row>`)],
    ['1,000,000 characters in a cell', membersOf(`<row>${number(`${LONG}a`)}</row>`)],
    ['one XML tag or text', endless('sheet.xml', '<worksheet>', ' ')],
    ['in one XML tag or text', endless('sheet.xml', '<worksheet><!--', '<a>')],
    ['levels of XML elements', endless('sheet.xml', '', '<a>')],
  ]);

  itRefuses('LIMIT_COLUMNS', [
    ['row 1 has a value past', membersOf(`<row>${number(1, 'XFD1')}</row>`)],
  ]);

  itRefuses('LIMIT_RECORD_SIZE', [
    [
      'row 1 is longer',
      membersOf(`<row>${'<c t="s"><v>0</v></c>'.repeat(17)}</row>`, {
        strings: [`<t>${LONG}</t>`],
      }),
    ],
  ]);

  it('with the error of a part whose checksum fails after its last row', async () => {
    const failure = new Error('checksum');
    function* chunks() {
      yield membersOf(ROW)['xl/sheet.xml'];
      throw failure;
    }
    expect(await failureOf(csvOf(withPart('sheet.xml', chunks)))).to.equal(failure);
  });
});
