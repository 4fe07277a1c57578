import { LINE_BREAK, Notices } from '@ledgerfold/dialect';
import { tokenColumnsOf } from '../fields/token-cell.js';
import { normalWord } from '../fields/word.js';
import { HIDDEN_ROW } from '../notices.js';
import { numberColumns } from './columns.js';
import type { ColumnPlan } from './plan.js';
import { untilSettled, type SampleRow } from './sample.js';

export type TitleRow = Pick<SampleRow, 'fields' | 'line'> & { readonly looksLikeData?: boolean };

const NUMBER = /^[(+\u2212-]?\p{Sc}?\d[\d.,']*\)?$/u;
/** But not a month, such as 01.2020. */
const FRACTION = /^(?!\d\d\.(?:19|20)\d\d$)\D*\d+[.,]\d+\)?$/;
const BALANCE = /^(BALANCES?|OPENING|FORWARD|SALDO|SOLDE)$/;

/** Warns of a title or a header whose stray quote seems to have taken in the rows below it. */
export function hiddenRowWarnings(top: readonly TitleRow[], delimiter: string): string[] {
  const isRow = (line: string): boolean => {
    const cells = line.split(delimiter);
    return cells.length > 2 && cells.filter((cell) => /^\s*[+-]?\d/.test(cell)).length > 1;
  };
  const hidesRow = (field: string): boolean =>
    LINE_BREAK.test(field) && field.split(LINE_BREAK).slice(1).some(isRow);
  return top
    .filter(({ fields }) => fields.some(hidesRow))
    .map(({ line }) => `line ${line}: ${HIDDEN_ROW}`);
}

/**
 * Warns of a row above the header that seems to hold an amount. An account number or a year is no
 * amount. The warning omits the row's text, which may hold a person's name.
 */
export function titleWarnings(
  titles: readonly TitleRow[],
  columns: ColumnPlan,
  rows: Iterable<SampleRow>,
): string[] {
  if (titles.length === 0) return [];
  const tokens = new Set(
    [...untilSettled(rows)].flatMap(({ fields }) =>
      tokenColumnsOf(columns.postings).map((token) => normalWord(fields[token]!)),
    ),
  );
  const holdsAmount = ({ fields }: TitleRow): boolean => {
    const cells = fields.map(normalWord);
    const words = cells.flatMap((cell) => cell.split(/:?\s+|:$/)).filter(Boolean);
    const isNamed = (at: number): boolean =>
      [words[at - 1], words[at + 1]].some(
        (word = '') => word && (tokens.has(word) || BALANCE.test(word)),
      );
    return (
      cells.some((cell) => NUMBER.test(cell) && FRACTION.test(cell)) ||
      numberColumns(columns).some((column) => NUMBER.test(cells[column] ?? '')) ||
      words.some((word, at) => NUMBER.test(word) && isNamed(at)) ||
      (words.some((word) => BALANCE.test(word)) && cells.some((cell) => NUMBER.test(cell)))
    );
  };
  const text =
    'this row is above the header, so its amount is not counted; to count it, make it a row below the header';
  const notices = new Notices();
  for (const title of titles) {
    if (!notices.wants('title')) break;
    if (title.looksLikeData || holdsAmount(title)) {
      notices.add({ kind: 'title', line: title.line, text });
    }
  }
  return notices.warnings();
}
