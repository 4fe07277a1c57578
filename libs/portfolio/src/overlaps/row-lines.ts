/*
 * Writes a row as a line for `RowStore`. Its key is its time and what it does to each balance, which
 * do not depend on the version of the header or on how numbers are written.
 */
import { Decimal, type Posting } from '@ledgerfold/core';
import { timeText, transactionColumns, type LedgerPlan } from '@ledgerfold/ledger';
import { startOfSecond } from './periods.js';
import { keyOf, type Entry } from './row-store.js';

/** One of the rows that share a key. */
export interface Row {
  /** The position of its ledger among those that are compared. */
  readonly ledger: number;
  /** How often it stands there. */
  readonly count: number;
  /** Empty if it has none. */
  readonly id: string;
  /** The cells that say whose coins moved. */
  readonly holder: string;
  /** The other cells, which may change between downloads, as a label or a valuation does. */
  readonly details: string;
  readonly time: number;
  /** It counts as a transaction of this token. */
  readonly firstToken: string;
}

type Fields = readonly string[];
type Key = [when: number | string, changes: [token: string, amount: string][]];
type Rest = [number, string, string, string, number, string];

/** One transaction may pay the same to two wallets, whose exports then differ only here. */
const HOLDER =
  /^(?:from|to|sending|receiving)?(?:account(?:id|type|xpub)?|address|portfolio|uid|userid|wallet)?$/;

/** A number with any signs or currency signs round it. */
const FIGURE = /^[^\w.,]{0,4}(\d[\d,]*)(?:\.(\d+))?[^\w.,]{0,4}$/;

export class RowLines {
  /** The names of the columns that make no posting, and that every ledger has. */
  readonly #names: readonly string[];
  readonly #usesTimeText: boolean;

  /** With `usesTimeText`, times are compared as they are written. */
  constructor(plans: readonly LedgerPlan[], usesTimeText: boolean) {
    this.#names = plans
      .map(otherColumnsOf)
      .reduce((common, names) => common.filter((name) => names.includes(name)));
    this.#usesTimeText = usesTimeText;
  }

  writerFor(plan: LedgerPlan): (ledger: number, fields: Fields, row: readonly Posting[]) => string {
    const columnsOf = (isHolder: boolean): number[] =>
      this.#names
        .filter((name) => HOLDER.test(name) === isHolder)
        .map((name) => plan.headerKeys.indexOf(name));
    const [holder, details] = [columnsOf(true), columnsOf(false)];
    const { idColumn, empty = [] } = plan;
    const cellAt = (fields: Fields, column: number | undefined): string => {
      const cell = column === undefined ? '' : fields[column]!.trim();
      return empty.length > 0 && empty.includes(cell.toUpperCase()) ? '' : cell;
    };
    const cellsAt = (fields: Fields, columns: number[]): string =>
      columns.map((column) => plainCell(cellAt(fields, column))).join('|');

    return (ledger, fields, postings) => {
      const { time, token } = postings[0]!;
      const when = this.#usesTimeText ? timeText(fields, plan).trim() : startOfSecond(time);
      const fraction = this.#usesTimeText ? 0 : time - startOfSecond(time);
      const key: Key = [when, changesOf(postings)];
      const id = idIn(cellAt(fields, idColumn));
      // An address may be written in either case.
      const whose = cellsAt(fields, holder).toLowerCase();
      const other = `${fraction}|${cellsAt(fields, details)}`;
      const rest: Rest = [ledger, id, whose, other, time, token];
      return `${JSON.stringify(key)}\t${JSON.stringify(rest)}`;
    };
  }
}

export function rowOf([line, count]: Entry): Row {
  const rest: Rest = JSON.parse(line.slice(line.indexOf('\t') + 1));
  const [ledger, id, holder, details, time, firstToken] = rest;
  return { ledger, count, id, holder, details, time, firstToken };
}

/** The tokens that a line's row changes, each with its sign. */
export function directionsOf(line: string): string[] {
  const [, changes]: Key = JSON.parse(keyOf(line));
  return changes.map(([token, amount]) => (amount.startsWith('-') ? '-' : '+') + token);
}

/** Postings that add up to those of a row, given a line with its key. */
export function postingsOf(line: string, { time, firstToken }: Row): Posting[] {
  const [, changes]: Key = JSON.parse(keyOf(line));
  const legs = changes.map(([token, amount]) => ({
    time,
    token,
    amount: Decimal.from(amount),
    isFurtherLeg: true,
  }));
  return [{ time, token: firstToken, amount: Decimal.ZERO }, ...legs];
}

function otherColumnsOf(plan: LedgerPlan): string[] {
  const taken = [...transactionColumns(plan), plan.zoneColumn, plan.idColumn];
  return plan.headerKeys.filter((name, column) => name !== '' && !taken.includes(column));
}

/** One version of an export may have a fee in the amount, and another apart from it. */
function changesOf(postings: readonly Posting[]): Key[1] {
  const sums = new Map<string, Decimal>();
  for (const { token, amount } of postings)
    sums.set(token, sums.get(token)?.plus(amount) ?? amount);
  const changes: Key[1] = [];
  for (const [token, sum] of sums) if (sum.sign !== 0) changes.push([token, String(sum)]);
  return changes.sort(([a], [b]) => (a < b ? -1 : 1));
}

/** A stand-in such as `-` is no id, nor is what a spreadsheet has rounded to `1.2E+13`. */
function idIn(cell: string): string {
  return /^(?:\W*|n\/a|null|none|\d(?:[.,]\d+)?E\+\d+)$/i.test(cell) ? '' : plainCell(cell);
}

/** Versions of an export, and a workbook and its CSV, write one figure in several ways. */
function plainCell(cell: string): string {
  const [, whole, fraction = ''] = FIGURE.exec(cell) ?? [];
  if (whole === undefined) return cell.replaceAll('|', '||');
  let end = fraction.length;
  while (fraction[end - 1] === '0') end--;
  return end === 0 ? whole : `${whole}.${fraction.slice(0, end)}`;
}
