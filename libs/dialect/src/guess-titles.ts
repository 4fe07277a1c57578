/*
 * Finds titles above the header of a table whose names are not known. A wrong guess drops rows, so
 * the first row stays the header unless another shows signs of being one: a blank line above it,
 * figures below its names, or rows that fit it and do not fit the first.
 */
import { areEqual, filled, headsFigures, isNumber, isPadded, isText, usedWidth } from './cells.js';
import { ROWS_COMPARED, ROWS_SEARCHED, type TableTop } from './find-header.js';
import type { RowPreview } from './row-preview.js';

type Fields = readonly string[];

/** What the first row looks like as the header, in the dialect that suits it best. */
interface FirstRow {
  readonly fitsRows: boolean;
  readonly isOneCell: boolean;
}

interface Candidate extends TableTop {
  readonly names: number;
  readonly isSetApart: boolean;
  readonly hasFigures: boolean;
}

/** Text that stands in a column of figures, and so does not show a header. */
const NO_VALUE = /^(?:#?n\/?a|nan|null|nil|none|unknown|\\N|[-?.]+)$/i;
const YEAR = /^(?:19|20)\d\d$/;

/** `ofFirstRow` is the preview in which the first row would be the header. */
export function headerBelowTitles(
  previews: readonly RowPreview[],
  ofFirstRow: RowPreview,
): TableTop | undefined {
  const { fields } = ofFirstRow.row(0)!;
  const below = rowsBelow(ofFirstRow, 0);
  const fits = (row: Fields): boolean => row.length === fields.length || fitsNames(row, fields);
  const fitsRows = below.slice(0, 1).every(fits) && isMost(below, fits);
  const isProse = isPadded(fields) && !below.some(isPadded);
  if (fitsRows && !isProse && namesAllColumns(fields, below) && areNames(fields)) return undefined;

  const first = { fitsRows, isOneCell: filled(fields).length <= 1 };
  const candidates = previews.flatMap((preview) => bestCandidate(preview, first) ?? []);
  return candidates.sort((a, b) => b.names - a.names)[0];
}

/** A row without figures below it may be a pair such as `Name,Ann`, so a later one can replace it. */
function bestCandidate(preview: RowPreview, first: FirstRow): Candidate | undefined {
  let best: Candidate | undefined;
  for (let index = 1; index < ROWS_SEARCHED && preview.row(index) && !best?.hasFigures; index++) {
    const candidate = candidateAt(preview, index, first);
    if (!best || (candidate?.isSetApart && candidate.hasFigures)) best = candidate;
  }
  return best;
}

function candidateAt(preview: RowPreview, index: number, first: FirstRow): Candidate | undefined {
  const { fields } = preview.row(index)!;
  const below = rowsBelow(preview, index);
  const isSetApart = followsBlankLine(preview, index) && !followsBlankLine(preview, index + 1);
  const looksLikeHeader =
    namesAllColumns(fields, below) &&
    (areNames(fields) || (isSetApart && areNamesOrYears(fields))) &&
    (below.length > 0
      ? isMost(below, (row) => fitsNames(row, fields))
      : isSetApart && !first.fitsRows);
  if (!looksLikeHeader) return undefined;

  const titles = preview.first(index).map((title) => title.fields);
  if (holdsTable(titles) || titles.some((title) => areEqual(title, fields))) return undefined;

  const names = filled(fields).length;
  const margin = names - Math.max(...titles.map((title) => filled(title).length));
  const body = below.filter((row) => filled(row).length > 1);
  const hasFigures = headsFigures(fields, body);
  // Spaces after the separators suggest one column of text with commas, such as `Doe, Jo`.
  const isOnlyFit = !first.fitsRows && first.isOneCell && !isPadded(fields);
  const isPlain =
    filled(titles[0]!).length <= 1 && margin > 0
      ? isSetApart || hasFigures || isOnlyFit
      : margin >= 2 && !first.fitsRows && (isSetApart || hasFigures);
  const isLikely = isSetApart && hasFigures && (margin > 0 || (names === 2 && margin === 0));
  if (!isPlain && !isLikely) return undefined;
  return { preview, index, kind: 'header', names, isSetApart, hasFigures };
}

/** The next rows, up to where the titles and the header of a joined file would begin. */
function rowsBelow(preview: RowPreview, index: number): Fields[] {
  const [header, ...rows] = preview
    .first(index + 1 + ROWS_COMPARED)
    .slice(index)
    .map(({ fields }) => fields);
  const repeated = rows.findIndex((row) => areEqual(row, header!));
  return repeated > index ? rows.slice(0, repeated - index) : rows;
}

function followsBlankLine(preview: RowPreview, index: number): boolean {
  return (preview.row(index)?.line ?? 0) > preview.row(index - 1)!.end.line;
}

function isMost(rows: readonly Fields[], passes: (row: Fields) => boolean): boolean {
  return 2 * rows.filter(passes).length >= rows.length;
}

/** Whether a row has a field for each name, and nothing beyond them. */
function fitsNames(row: Fields, header: Fields): boolean {
  return row.length >= usedWidth(header) && usedWidth(row) <= usedWidth(header);
}

/** The first column needs no name, since it often holds the numbers of rows. */
function namesAllColumns(header: Fields, below: readonly Fields[]): boolean {
  const width = usedWidth(header);
  const isNamed = (row: Fields): boolean => row.length > header.length || usedWidth(row) <= width;
  return width > 1 && filled(header.slice(1)).length === width - 1 && below.every(isNamed);
}

function areNames(fields: Fields): boolean {
  return filled(fields).every((name) => isText(name) && !NO_VALUE.test(name));
}

/** As in `country,2019,2020` and `coin,24h change`. */
function areNamesOrYears(fields: Fields): boolean {
  const isName = (name: string): boolean => YEAR.test(name) || !isNumber(name);
  return areNames(fields.slice(0, 1)) && filled(fields).every(isName);
}

/** Whether rows are a small table of their own, and no titles. */
function holdsTable(rows: readonly Fields[]): boolean {
  const [header, ...body] = rows.filter((row) => filled(row).length > 1);
  return body.length >= 2 && areNames(header!) && headsFigures(header!, body);
}
