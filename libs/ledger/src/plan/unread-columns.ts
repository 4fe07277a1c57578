/* Warnings about unread columns that may affect the balances. */
import { quoted } from '@ledgerfold/core';
import { AmountReader } from '../fields/amount.js';
import { signReader } from '../fields/direction.js';
import { recogniseLedger } from '../layout/choose-layout.js';
import { columnOfToken } from '../layout/columns-read.js';
import { columnKey, type Header } from '../layout/header.js';
import type { Layout } from '../layout/layout.js';
import { USUAL_HEADER } from '../layout/usual.js';
import { means, mentions } from '../layout/vocabulary.js';
import { tokenNamesOf } from './bind-layout.js';
import { numberColumns, transactionColumns } from './columns.js';
import type { ColumnPlan } from './plan.js';
import { untilSettled, type SampleRow } from './sample.js';

/** For a table that no family describes. */
export function unreadColumnWarnings(header: Header, columns: ColumnPlan): string[] {
  return [secondTableWarnings, unusedFeeWarnings, unusedStatusWarnings].flatMap((warningsOf) =>
    warningsOf(header, columns),
  );
}

function unusedFeeWarnings(header: Header, columns: ColumnPlan): string[] {
  const fees = header.names.flatMap((name, position) => {
    const words = name.replace(/([a-z])([A-Z])/g, '$1 $2');
    const isFee = /(?<![a-z])(?:fee|commission)s?(?![a-z])/i.test(words);
    return isFee || (!isUsualName(name) && mentions(name, 'fee')) ? position : [];
  });
  const read = numberColumns(columns);
  if (fees.length === 0 || fees.some((position) => read.includes(position))) return [];
  const name = quoted(header.names[fees[0]!]!.trim());
  return [`the column ${name} is not taken from the balances; to count it, use --layout FILE`];
}

function unusedStatusWarnings(header: Header, { leaveOut }: ColumnPlan): string[] {
  const position = header.keys.findIndex(
    (key) => /^(state|result)$|status/.test(key) || (!isUsualName(key) && means(key, 'status')),
  );
  if (position < 0 || leaveOut.length > 0) return [];
  const name = quoted(header.names[position]!.trim());
  return [
    `the column ${name} is not read, so failed rows count too; to leave them out, use --layout FILE`,
  ];
}

/** Warns if the columns on either side of those that are read have a ledger's header too. */
function secondTableWarnings({ names }: Header, columns: ColumnPlan): string[] {
  const signed = columns.postings.every(({ direction }) => direction === 'signed');
  const read = transactionColumns(columns);
  const sides = {
    left: names.slice(0, Math.min(...read)),
    right: names.slice(Math.max(...read) + 1),
  };
  return Object.entries(sides).flatMap(([side, beside]) =>
    beside.length >= (signed ? 3 : 4) && recogniseLedger({ signed })(beside) === 'header'
      ? `the columns on the ${side} look like a second ledger, which is not counted; to count it, give it a file or a sheet of its own`
      : [],
  );
}

/** Spares a usual ledger the building of tables of other languages. */
function isUsualName(name: string): boolean {
  return USUAL_HEADER.some((usual) => columnKey(usual) === columnKey(name));
}

/** Warns of a positive withdrawal under `--signed`, since only some withdrawals may be signed. */
export function overruledTypeWarnings(
  rows: Iterable<SampleRow>,
  header: Header,
  layout: Layout,
): string[] {
  const { direction, token, amount } = layout.postings[0]!;
  if (typeof direction === 'string' || !header.hasOne(direction.column)) return [];
  const [typeColumn, tokenColumn, amountColumn] = [
    header.positionOf(direction.column),
    header.positionOf(columnOfToken(token)!),
    header.positionOf(amount),
  ];
  const amounts = new AmountReader(tokenNamesOf(layout));
  const readSign = signReader({ direction: { in: [], out: [], ...direction } });
  let withdrawals = 0;
  for (const { fields, line } of untilSettled(rows, () => withdrawals > 0)) {
    if (readSign(fields[typeColumn]!) !== -1) continue;
    if (isPositive(amounts, fields[amountColumn]!, fields[tokenColumn]!)) {
      return [
        `line ${line} is a withdrawal of a positive amount, which --signed adds to the balance`,
      ];
    }
    withdrawals++;
  }
  return [];
}

/** The sign does not depend on the decimal mark, which is not known yet. */
function isPositive(amounts: AmountReader, field: string, token: string): boolean {
  const found = amounts.numberIn(field, token) ?? { number: field, sign: 1 };
  return 'sign' in found && found.sign === 1 && /^[^-\u2212e]*[1-9]/i.test(found.number);
}
