/* The columns beside a plan's own, which may show that a table is an export that needs a layout. */
import { readName, type ColumnName } from '../layout/column-names.js';
import { columnKey, type Header } from '../layout/header.js';
import type { Layout } from '../layout/layout.js';
import { languagesOf } from '../layout/translated.js';
import { USUAL_HEADER } from '../layout/usual.js';
import { mentions, type Topic } from '../layout/vocabulary.js';
import { transactionColumns } from './columns.js';
import type { ColumnPlan } from './plan.js';

export interface OtherColumn extends ColumnName {
  readonly name: string;
  readonly position: number;
}

/** An amount that may change a second balance. */
export interface OtherLeg {
  readonly amount: OtherColumn;
  readonly token: OtherColumn | undefined;
  /** Its name says that it is the other side of a trade. */
  readonly isSide: boolean;
}

/** Each can name an amount by itself. */
const MOVED = /\b(received?|sent|buy|bought|sell|sold|paid|spent|credit|debit)\b/;
const SIDE =
  /\b(to|from|in|out|incoming|outgoing|received?|sent|buy|bought|sell|sold|quote|counter)\b/;

/**
 * The named columns that hold no time, type, token or amount of the plan. From version 2, a layout
 * that names a column in `identifiedBy` leaves it unread on purpose.
 */
export function otherColumns(header: Header, columns: ColumnPlan, layout: Layout): OtherColumn[] {
  const read = transactionColumns(columns);
  const known = [...USUAL_HEADER, ...((layout.version > 1 && layout.identifiedBy) || [])].map(
    columnKey,
  );
  return header.names.flatMap((name, position) =>
    read.includes(position) || !header.keys[position] || known.includes(header.keys[position])
      ? []
      : { name: name.trim(), position, ...readName(name) },
  );
}

export function otherLegs(others: readonly OtherColumn[]): OtherLeg[] {
  return others.flatMap((amount) => {
    const { kind, qualifier, topic } = amount;
    const isAmount = kind === 'amount' || (kind === undefined && MOVED.test(qualifier));
    if (!isAmount || topic !== undefined) return [];
    const token = others.find((each) => each.kind === 'token' && each.qualifier === qualifier);
    const isSide = SIDE.test(qualifier);
    return token || isSide || MOVED.test(qualifier) ? { amount, token, isSide } : [];
  });
}

/** Qualifiers are not known in other languages, so any second token and amount are taken for one. */
export function translatedLeg(header: Header, others: readonly OtherColumn[]): OtherLeg[] {
  const languages = languagesOf(header);
  const mentioning = (...topics: Topic[]): OtherColumn | undefined =>
    others.find(
      ({ name, topic }) =>
        topic !== 'fee' && topics.some((each) => mentions(name, each, languages)),
    );
  const [token, amount] = [mentioning('token', 'currency'), mentioning('quantity', 'amount')];
  return token && amount ? [{ amount, token, isSide: true }] : [];
}
