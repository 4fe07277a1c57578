import { zipOfFiles } from './zip.js';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function cellOf(value) {
  if (value.formula) return `<c><f>${value.formula}</f></c>`;
  return typeof value === 'number'
    ? `<c><v>${value}</v></c>`
    : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
}

/** An xlsx of some sheets, from their names to their rows. Those named in `hidden` are hidden. */
export function workbookOf(sheets, hidden = []) {
  const names = Object.keys(sheets);
  const listed = names.map((name, at) => {
    const state = hidden.includes(name) ? 'hidden' : 'visible';
    return `<sheet name="${name}" state="${state}" r:id="r${at}"/>`;
  });
  const related = names.map(
    (_, at) => `<Relationship Id="r${at}" Type="${RELATIONS}/worksheet" Target="sheet${at}.xml"/>`,
  );
  const parts = Object.values(sheets).map((rows, at) => {
    const data = rows.map((cells) => `<row>${cells.map(cellOf).join('')}</row>`).join('');
    return [`xl/sheet${at}.xml`, `<worksheet><sheetData>${data}</sheetData></worksheet>`];
  });
  return zipOfFiles({
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${related.join('')}</Relationships>`,
    ...Object.fromEntries(parts),
  });
}
