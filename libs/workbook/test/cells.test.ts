import { naiveRecords, SEEDED } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';
import { csvOf, fieldOf, inline, membersOf, number } from './support.js';

describe('a number', () => {
  for (const [stored, text] of [
    ['0.30000000000000004', '0.30000000000000004'],
    ['1.1000000000000001', '1.1'],
    ['1E-8', '0.00000001'],
    ['-1.2345E-7', '-0.00000012345'],
    ['1.5E+21', '1500000000000000000000'],
    ['2.125', '2.125'],
    ['5.0', '5'],
    ['-0', '0'],
    [' 7\n', '7'],
    ['NaN', 'NaN'],
    ['0x10', '0x10'],
    ['1e999', '1e999'],
  ]) {
    it(`stored as ${JSON.stringify(stored)} is ${text}`, async () => {
      expect(await fieldOf(number(stored))).to.equal(text);
    });
  }

  it('is plain, and gives the stored double again', () =>
    fc.assert(
      fc.asyncProperty(fc.double({ noNaN: true, noDefaultInfinity: true }), async (value) => {
        const text = await fieldOf(number(value.toExponential(16)));
        expect(text).to.match(/^-?\d+(\.\d*[1-9])?$/);
        expect(Number(text)).to.equal(value + 0);
      }),
      SEEDED,
    ));

  for (const format of [
    2,
    9,
    11,
    44,
    49,
    '0.00 "days"',
    '0.0\\h',
    '[Red]0.0',
    '0.00 USD',
    '0.00 ETH',
    '[$SEK] #,##0',
    '_-* #,##0.00\\ [$€-407]_-',
    'General',
    'Standard',
    '"',
    '',
  ]) {
    it(`keeps its digits in the format ${format}`, async () => {
      expect(await fieldOf('<c s="1"><v>1234.5678</v></c>', { formats: [format] })).to.equal(
        '1234.5678',
      );
    });
  }

  it('never looks like thousands when a decimal mark is given', async () => {
    const cells = [2.125, -999.125, 0.125, 1000.125, 2.5, 2125]
      .map((each) => number(each))
      .join('');
    expect(await fieldOf(cells, {}, { decimalMark: '.' })).to.equal(
      '2.1250,-999.1250,0.125,1000.125,2.5,2125',
    );
    expect(await fieldOf(cells, {}, { decimalMark: ',' })).to.equal(
      '"2,1250","-999,1250","0,125","1000,125","2,5",2125',
    );
  });
});

describe('a text', () => {
  for (const [what, xml, field] of [
    ['digits', '<t>0.1234567890123456789010</t>', '0.1234567890123456789010'],
    ['spaces', '<t xml:space="preserve"> a </t>', '" a "'],
    ['indented runs', '\n <r><rPr><b/></rPr>\n <t>B</t></r>\n <r><t>TC</t></r>', 'BTC'],
    ['a phonetic guide', '<t>円</t><rPh sb="0" eb="1"><t>エン</t></rPh><phoneticPr/>', '円'],
    ['escapes', '<t>a_x000D_\nb_x005F_x000D_</t>', '"a\r\nb_x000D_"'],
    ['half an escape in each run', '<r><t>_x00</t></r><r><t>41_</t></r>', '_x0041_'],
    ['references', '<t>&lt;&amp;amp;&#x1F600;&#233;&#13;&quot;</t>', '"<&amp;😀é\r"""'],
    ['a line end of the XML', '<t>a\r\nb</t>', '"a\nb"'],
    ['CDATA and a comment', '<t>a<!-- <t> --><![CDATA[<&amp;>]]></t>', 'a<&amp;>'],
  ]) {
    it(`with ${what} is exact, whether shared or inline`, async () => {
      expect(await fieldOf('<c t="s"><v>1</v></c>', { strings: ['', xml] })).to.equal(field);
      expect(await fieldOf(`<c t="inlineStr"><is>${xml}</is></c>`)).to.equal(field);
    });
  }

  it('survives the CSV, whatever its characters', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a ,"\r\n#_x0<&é😀\x01'), minLength: 1 });
    const escaped = (each) =>
      each.replace(
        /[^a ,"#x0é]/g,
        (unit) => `_x${unit.charCodeAt(0).toString(16).padStart(4, '0')}_`,
      );
    return fc.assert(
      fc.asyncProperty(text, text, async (...texts) => {
        const csv = await csvOf(membersOf(`<row>${texts.map(escaped).map(inline).join('')}</row>`));
        expect(naiveRecords(csv).map(({ fields }) => fields)).to.deep.equal([texts]);
      }),
      SEEDED,
    );
  });

  it('is found among many shared strings', async () => {
    const texts = Array.from({ length: 1000 }, (_, at) => (at % 7 === 3 ? '' : `é${at}`));
    const cells = texts.map((_, at) => `<c t="s"><v>${at}</v></c>`).join('');
    const strings = texts.map((text) => `<t>${text}</t>`);
    expect(await fieldOf(cells, { strings })).to.equal(texts.join());
  });
});

describe('a formula, a boolean or an error', () => {
  for (const [cell, field] of [
    ['<c><f>1+1</f><v>2</v></c>', '2'],
    ['<c><f>1-1</f><v>0</v></c>', '0'],
    ['<c t="str"><f>A1</f><v>a_x0009_b</v></c>', 'a\tb'],
    ['<c t="str"><f>""</f><v></v></c>', ''],
    ['<c><f>1+1</f></c>', '"#UNCALCULATED!"'],
    ['<c><f>1+1</f><v/></c>', '"#UNCALCULATED!"'],
    ['<c t="str"><f t="shared" si="0"/></c>', '"#UNCALCULATED!"'],
    ['<c t="e"><f>NA()</f><v>#N/A</v></c>', '"#N/A"'],
    ['<c t="e"/>', '"#VALUE!"'],
    ['<c t="b"><v>1</v></c><c t="b"><v>0</v></c><c t="b"><v>false</v></c>', 'TRUE,FALSE,FALSE'],
  ]) {
    it(`${cell} is ${field || 'empty'}`, async () => {
      expect(await fieldOf(cell)).to.equal(field);
    });
  }

  it('has no value if its writer stored a zero and asked for a calculation', async () => {
    const cells =
      '<c><f>1+1</f><v>0</v></c><c t="str"><f>B1</f><v/></c><c><f>1+1</f><v>2</v></c><c><v>0</v></c>';
    const settings = '<calcPr fullCalcOnLoad="1"/>';
    expect(await fieldOf(cells, { settings })).to.equal('"#UNCALCULATED!","#UNCALCULATED!",2,0');
  });
});
