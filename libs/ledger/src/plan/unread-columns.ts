/* Warnings about unread columns that may affect the balances. */
import { quoted } from '@ledgerfold/core';
import { AmountReader } from '../fields/amount.js';
import { signReader } from '../fields/direction.js';
import { normalWord } from '../fields/word.js';
import { recogniseLedger } from '../layout/choose-layout.js';
import { readName } from '../layout/column-names.js';
import { columnOfToken } from '../layout/columns-read.js';
import type { Header } from '../layout/header.js';
import type { Layout } from '../layout/layout.js';
import { tokenNamesOf } from './bind-layout.js';
import { numberColumns, transactionColumns } from './columns.js';
import type { OtherColumn } from './other-columns.js';
import type { ColumnPlan } from './plan.js';
import { untilSettled, type SampleRow } from './sample.js';

/** For a table that no family describes. */
export function unreadColumnWarnings(
  header: Header,
  columns: ColumnPlan,
  others: readonly OtherColumn[],
): string[] {
  const fee = others.find(({ topic }) => topic === 'fee');
  const status = others.find(({ topic }) => topic === 'status');
  return [
    ...secondTableWarnings(header, columns),
    fee &&
      !numberColumns(columns).some((at) => readName(header.names[at]!).topic === 'fee') &&
      `the column ${quoted(fee.name)} is not taken from the balances; to count it, start from "ledgerfold layout FILE"`,
    status &&
      columns.leaveOut.length === 0 &&
      `the column ${quoted(status.name)} is not read, so failed rows count too; to leave them out, use --layout FILE`,
  ].filter((warning) => typeof warning === 'string');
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

/** Types that a plain ledger does not have, and under which an export may write no minus. */
const OUTFLOW = /^(SELL|SALE|SEND|SENT|SPEND|PAYMENT|DEBIT|OUT)$/;
const TRADE = /^(BUY|SELL|TRADE|SWAP|CONVERT|EXCHANGE)$/;

/** Warns of rows whose type shows that `--signed` may misread them. */
export function overruledTypeWarnings(
  rows: Iterable<SampleRow>,
  header: Header,
  layout: Layout,
  others: readonly OtherColumn[],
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
  const total = others.find(({ qualifier }) => /\b(total|cost|proceeds)\b/.test(qualifier));
  let withdrawals = 0;
  for (const { fields, line } of untilSettled(rows, () => withdrawals > 0)) {
    const type = normalWord(fields[typeColumn]!);
    const sign = readSign(type);
    if (sign === -1 || (sign !== 1 && OUTFLOW.test(type))) {
      withdrawals++;
      if (isPositive(amounts, fields[amountColumn]!, fields[tokenColumn]!)) {
        const kind = sign === -1 ? 'a withdrawal' : `a ${quoted(type)}`;
        return [`line ${line} is ${kind} of a positive amount, which --signed adds to the balance`];
      }
    }
    if (total && TRADE.test(type) && layout.postings.length === 1) {
      return [
        `line ${line} is a trade, whose ${quoted(total.name)} is not counted; to count it, start from "ledgerfold layout FILE"`,
      ];
    }
  }
  return [];
}

/** The sign does not depend on the decimal mark, which is not known yet. */
function isPositive(amounts: AmountReader, field: string, token: string): boolean {
  const found = amounts.numberIn(field, token) ?? { number: field, sign: 1 };
  return 'sign' in found && found.sign === 1 && /^[^-\u2212e]*[1-9]/i.test(found.number);
}
