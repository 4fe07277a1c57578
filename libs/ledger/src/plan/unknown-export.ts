/* Keeps an export that passes for the usual ledger from being read in part. */
import { listed, quoted } from '@ledgerfold/core';
import { isZeroAmount } from '../fields/condition.js';
import { normalWord } from '../fields/word.js';
import { foreignLanguagesOf } from '../layout/choose-layout.js';
import { START_A_LAYOUT, type Header } from '../layout/header.js';
import { otherLegs, translatedLeg, type OtherColumn, type OtherLeg } from './other-columns.js';
import type { ColumnPlan } from './plan.js';
import { untilSettled, type SampleRow } from './sample.js';

interface UsualTable {
  readonly header: Header;
  readonly columns: ColumnPlan;
  readonly others: readonly OtherColumn[];
  readonly rows: Iterable<SampleRow>;
}

/**
 * Throws if rows have the other side of a trade, and warns of what only may be one. Where types are
 * read, a trade below the first rows is a bad row. Under `--signed` nothing would show it, so there
 * the header decides.
 */
export function checkOtherLegs(table: UsualTable, signed: boolean): string[] {
  const { header, columns, others, rows } = table;
  if (others.length === 0) return [];
  const isTranslated = signed && foreignLanguagesOf(header).length > 0;
  const legs = [...otherLegs(others), ...(isTranslated ? translatedLeg(header, others) : [])];
  const isUsed = ({ amount, token }: OtherLeg): boolean =>
    [...untilSettled(rows)].some(({ fields }) => {
      const [own, other] = [columns.postings[0]!.token, token?.position].map((at) =>
        at === undefined ? undefined : normalWord(fields[at]!),
      );
      const cell = fields[amount.position]!;
      return own !== other && /\d/.test(cell) && !isZeroAmount(cell);
    });

  const side = legs.find((leg) => leg.isSide && leg.token && (signed || isUsed(leg)));
  if (side) {
    throw header.refusal({
      code: 'LAYOUT_MULTI_LEG',
      reason: `${describe(side)} may change a second balance in each row`,
      remedy: START_A_LAYOUT,
    });
  }
  return legs
    .filter((leg) => (signed || leg.token) && isUsed(leg))
    .map(
      (leg) =>
        `${describe(leg)} may change a second balance, which is not counted; to count it, start from "ledgerfold layout FILE"`,
    );
}

function describe({ token, amount }: OtherLeg): string {
  const names = [token, amount].flatMap((column) => (column ? quoted(column.name) : []));
  return `the ${token ? 'columns' : 'column'} ${listed(names, 'and')}`;
}
