import { LedgerfoldError } from '@ledgerfold/core';
import { filled, type Reading, type TopRow } from './reading.js';

/** Says whether a row is the header, or the first row of a table that has none. */
export type Recognise = (fields: string[]) => 'header' | 'data' | undefined;

/** The row with which a table begins: row `index` of `reading`. */
export interface TableTop {
  readonly reading: Reading;
  readonly index: number;
  readonly kind: 'header' | 'data';
}

export const ROWS_SEARCHED = 100;

const ROWS_COMPARED = 20;
const NUMBER_OR_DATE = /^[+-]?\.?\d/;
const NUMBER = /^[+-]?[\d.,]+$/;

/** The first row, as read by the dialect under which most of the next rows are as wide. */
export function firstRowAsHeader(readings: readonly Reading[]): TableTop | undefined {
  const ranked = readings.map((reading) => {
    const rows = reading.first(ROWS_COMPARED);
    const width = rows[0]?.fields.length ?? 0;
    const agreeing = rows.filter(({ fields }) => fields.length === width).length;
    return { reading, width, agreement: width > 1 ? agreeing / rows.length : 0 };
  });
  ranked.sort((a, b) => b.agreement - a.agreement || (a.agreement && b.width - a.width));
  const { reading } = ranked[0]!;
  const header = reading.row(0);
  if (header?.fault) throw header.fault;
  return header && { reading, index: 0, kind: 'header' };
}

/** The first row that the caller recognises, under any of the dialects. */
export function recognisedTop(
  readings: readonly Reading[],
  recognise: Recognise,
): TableTop | undefined {
  for (let index = 0; index < ROWS_SEARCHED; index++) {
    for (const reading of readings) {
      const row = reading.row(index);
      const kind = row && recognise(row.fields);
      if (kind === 'header') assertOnlyTitles(reading.first(index), row!, recognise);
      if (kind === 'header' || (kind === 'data' && index === 0)) return { reading, index, kind };
    }
  }
  return undefined;
}

/** A row of words that fills as many columns as any row does, which a title does not. */
export function plausibleHeader(readings: readonly Reading[]): TableTop | undefined {
  const candidates = readings.flatMap((reading) => {
    const rows = reading.first(ROWS_SEARCHED);
    const width = Math.max(2, ...rows.map(filledWidth));
    return rows.flatMap((row, index) => {
      if (filledWidth(row) < width || !isWords(row)) return [];
      const next = rows[index + 1];
      return { reading, index, width, leadsData: Number(!next || !isWords(next)) };
    });
  });
  const [best] = candidates.sort((a, b) => b.width - a.width || b.leadsData - a.leadsData);
  return best && { reading: best.reading, index: best.index, kind: 'header' };
}

function assertOnlyTitles(above: readonly TopRow[], header: TopRow, recognise: Recognise): void {
  const leastWidth = Math.min(filledWidth(header), 4);
  const data = above.find(({ fields }) => {
    const values = filled(fields);
    const figures = values.filter((value) => NUMBER_OR_DATE.test(value));
    const hasFigures = figures.length >= 2 && figures.some((value) => NUMBER.test(value));
    return recognise(fields) === 'data' || (values.length >= leastWidth && hasFigures);
  });
  if (!data) return;
  // Without its text: if it is a title after all, it may hold a name.
  throw new LedgerfoldError({
    code: 'CSV_DATA_ABOVE_HEADER',
    reason: `this row looks like data, but the header comes after it, on line ${header.line}`,
    remedy: 'Move the header above it, or delete the row.',
    line: data.line,
  });
}

/** The first column always counts: a column of row numbers often has no name. */
function filledWidth({ fields }: TopRow): number {
  return 1 + filled(fields.slice(1)).length;
}

function isWords({ fields }: TopRow): boolean {
  return filled(fields).every((value) => !NUMBER_OR_DATE.test(value) && !value.includes('@'));
}
