import { LedgerfoldError } from '@ledgerfold/core';
import { filled, isNumber, isNumberOrDate, isText } from './cells.js';
import type { RowPreview, TopRow } from './row-preview.js';

export interface Recognise {
  /** Says whether a row is the header, or the first row of a table that has none. */
  (fields: string[]): 'header' | 'data' | undefined;
  /** A header that is not preferred is a title if the next row is a header that is. */
  isPreferred?(fields: string[]): boolean;
}

/** The first row of a table: row `index` of `preview`. */
export interface TableTop {
  readonly preview: RowPreview;
  readonly index: number;
  readonly kind: 'header' | 'data';
}

export const ROWS_SEARCHED = 100;
export const ROWS_COMPARED = 20;

export function firstRowAsHeader(previews: readonly RowPreview[]): TableTop | undefined {
  return inBestDialect(previews.map((preview) => ({ preview, index: 0, kind: 'header' })));
}

/** For a table with no header: prefers the dialects in which a first row has `width` fields. */
export function firstRowAsData(
  previews: readonly RowPreview[],
  width: number,
): TableTop | undefined {
  const fitting = previews.filter((preview) => preview.row(0)?.fields.length === width);
  // `Oslo;12,5` fits two ways. A comma in every row is likelier to be text than any other separator is.
  const likeliestFirst = fitting.toSorted(
    (a, b) => Number(a.dialect.delimiter === ',') - Number(b.dialect.delimiter === ','),
  );
  const top = firstRowAsHeader(
    fitting.length === 0 ? previews : width > 1 ? likeliestFirst : fitting,
  );
  return top && { ...top, kind: 'data' };
}

/** Takes the row that begins on a line as the header, in a dialect in which one does. */
export function headerOnLine(
  previews: readonly RowPreview[],
  line: number,
  recognise?: Recognise,
): TableTop | undefined {
  const tops = previews.flatMap((preview): TableTop[] => {
    let index = 0;
    while ((preview.row(index)?.line ?? Infinity) < line) index++;
    return preview.row(index)?.line === line ? [{ preview, index, kind: 'header' }] : [];
  });
  const isRecognised = ({ preview, index }: TableTop): boolean =>
    recognise?.(preview.row(index)!.fields) === 'header';
  return tops.find(isRecognised) ?? inBestDialect(tops);
}

/** Chooses the dialect in which most rows below the header match its width. */
function inBestDialect(tops: readonly TableTop[]): TableTop | undefined {
  const ranked = tops.map((top) => {
    const rows = top.preview.first(top.index + ROWS_COMPARED).slice(top.index);
    const width = rows[0]?.fields.length ?? 0;
    const agreeing = rows.filter(({ fields }) => fields.length === width).length;
    return { top, header: rows[0], width, agreement: width > 1 ? agreeing / rows.length : 0 };
  });
  const [best] = ranked.sort(
    (a, b) => b.agreement - a.agreement || (a.agreement && b.width - a.width),
  );
  return best?.header && best.top;
}

/** Finds the first row that the caller recognises, in any of the dialects. */
export function recognisedTop(
  previews: readonly RowPreview[],
  recognise: Recognise,
): TableTop | undefined {
  for (let index = 0; index < ROWS_SEARCHED; index++) {
    for (const preview of previews) {
      const row = preview.row(index);
      const kind = row && recognise(row.fields);
      if (kind === 'header' && givesWay(preview, index, recognise)) continue;
      if (kind === 'header') assertOnlyTitles(preview.first(index), row!, recognise);
      if (kind === 'header' || (kind === 'data' && index === 0)) return { preview, index, kind };
    }
  }
  return undefined;
}

function givesWay(preview: RowPreview, index: number, { isPreferred }: Recognise): boolean {
  if (!isPreferred || isPreferred(preview.row(index)!.fields)) return false;
  return isPreferred(preview.row(index + 1)?.fields ?? []);
}

/** Guesses the header: a non-numeric row that, unlike a title, fills as many columns as any row. */
export function plausibleHeader(previews: readonly RowPreview[]): TableTop | undefined {
  const candidates = previews.flatMap((preview) => {
    const rows = preview.first(ROWS_SEARCHED);
    const width = Math.max(2, ...rows.map(filledWidth));
    return rows.flatMap((row, index) => {
      if (filledWidth(row) < width || !isAllText(row)) return [];
      const next = rows[index + 1];
      return { preview, index, width, precedesData: Number(!next || !isAllText(next)) };
    });
  });
  const [best] = candidates.sort((a, b) => b.width - a.width || b.precedesData - a.precedesData);
  return best && { preview: best.preview, index: best.index, kind: 'header' };
}

/** Whether a row above the header seems to belong below it. */
export function looksLikeData(fields: string[], header: TopRow, recognise?: Recognise): boolean {
  const values = filled(fields);
  const figures = values.filter(isNumberOrDate);
  const hasFigures = figures.length >= 2 && figures.some(isNumber);
  const isWide = values.length >= Math.min(filledWidth(header), 4);
  return recognise?.(fields) === 'data' || (isWide && hasFigures);
}

function assertOnlyTitles(above: readonly TopRow[], header: TopRow, recognise: Recognise): void {
  const data = above.find(({ fields }) => looksLikeData(fields, header, recognise));
  if (!data) return;
  // The error omits the row's text, since a title row may contain a person's name.
  throw new LedgerfoldError({
    code: 'CSV_DATA_ABOVE_HEADER',
    reason: `this row looks like data, but the header comes after it, on line ${header.line}`,
    remedy: `Move the header above it, or pass --header-line ${header.line} to leave the row out.`,
    line: data.line,
  });
}

/** The first column always counts: a column of row numbers often has no name. */
function filledWidth({ fields }: TopRow): number {
  return 1 + filled(fields.slice(1)).length;
}

function isAllText({ fields }: TopRow): boolean {
  return filled(fields).every(isText);
}
