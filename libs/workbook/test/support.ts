import { openWorkbook } from '@ledgerfold/workbook';

const TYPES = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** Each of `targets` is an id, the end of a type, and a target. */
export function relationships(targets, types = TYPES) {
  const each = ([id, type, target]) =>
    `<Relationship Id="${id}" Type="${types}/${type}" Target="${target}"/>`;
  return `<Relationships>${targets.map(each).join('')}</Relationships>`;
}

/** The members of a workbook with one sheet. Style N has the format `formats[N - 1]`: an id or a code. */
export function membersOf(
  rows,
  { strings = [], formats = [], settings = '', dimension = '' } = {},
) {
  const idOf = (format, at) => (typeof format === 'number' ? format : 164 + at);
  const codes = formats.map((format, at) =>
    typeof format === 'number'
      ? ''
      : `<numFmt numFmtId="${idOf(format, at)}" formatCode='${format}'/>`,
  );
  const styles = formats.map((format, at) => `<xf numFmtId="${idOf(format, at)}"/>`);
  return {
    '_rels/.rels': relationships([['r', 'officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook>${settings}<sheets><sheet name="A" r:id="a"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ['a', 'worksheet', 'sheet.xml'],
      ['s', 'sharedStrings', 'strings.xml'],
      ['f', 'styles', 'formats.xml'],
    ]),
    'xl/sheet.xml': `<worksheet>${dimension && `<dimension ref="${dimension}"/>`}<sheetData>${rows}</sheetData></worksheet>`,
    'xl/strings.xml': `<sst>${strings.map((each) => `<si>${each}</si>`).join('')}</sst>`,
    'xl/formats.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs><xf/>${styles.join('')}</cellXfs></styleSheet>`,
  };
}

/** A member is its content, or a function that gives its chunks. */
export function open(members, options) {
  async function* read(name) {
    const member = members[name];
    for (const chunk of typeof member === 'function' ? member() : [member])
      yield Buffer.from(chunk);
  }
  return openWorkbook({ has: (name) => members[name] !== undefined, read }, options);
}

export async function textOf(sheet) {
  let text = '';
  for await (const chunk of sheet.csv()) text += chunk;
  return text;
}

export async function csvOf(members, options) {
  return textOf((await open(members, options))[0]);
}

/** The CSV field that one cell becomes. */
export async function fieldOf(cell, workbook, options) {
  return (await csvOf(membersOf(`<row>${cell}</row>`, workbook), options)).slice(0, -1);
}

export const inline = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;

export const number = (value, address) =>
  `<c${address ? ` r="${address}"` : ''}><v>${value}</v></c>`;
