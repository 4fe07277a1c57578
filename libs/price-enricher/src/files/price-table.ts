/* Turns a table's rows into price lines, and finds elsewhere what the rows do not say. */
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import type { Pair } from '../price-specs.js';
import type { Columns, PriceColumn } from './columns.js';
import { columnsByCells } from './columns-by-cells.js';
import {
  codeOf,
  currencyCodeOf,
  isCurrency,
  isNationalCurrency,
  majorCodeOf,
} from './currencies.js';
import { isYearFirst } from './dates.js';
import type { Hints } from './hints.js';
import { canStandFor, markInTitle, splitUnit } from './marks.js';
import { pairInName, tickerNamed } from './names.js';
import { badLine, type PriceLine, type PriceLines } from './price-line.js';
import { assertNoSplitPrice, mayBeThousands } from './split-prices.js';
import { decideCurrency } from './table-currency.js';
import { isQuoted, type Row, type Table } from './table.js';

/** What downloads write on a day that has no price. */
const NO_PRICE = /^(?:|null|nan|none|#?n\/?a|-+)$/i;

/** The lines of a table, and phrases that say what was assumed to read them. */
export function tablePrices(
  table: Table<Columns>,
  hints: Hints,
): PriceLines & { readonly assumed: readonly string[] } {
  const { columns, rows } = table;
  const { delimiter } = table.dialect;
  assertNoSplitPrice(table);
  if (columns.isPricehist) {
    const lines = rows.map((row) => plainLine(row, table));
    // pricehist takes any delimiter with any decimal mark. A spreadsheet changes its dates.
    const isAsWritten = lines.every(({ date }) => isYearFirst(date));
    return { lines, delimiter: isAsWritten ? undefined : delimiter, order: 'listed', assumed: [] };
  }
  const reader = new LineReader(table, hints);
  const lines = rows.flatMap((row) => columns.prices.flatMap((column) => reader.read(row, column)));
  const { isSnapshot, hasOpens } = columns;
  const { isOneCoin, assumed } = reader;
  if (isOneCoin || isSnapshot) {
    assumed.add(
      isSnapshot
        ? 'each price at 00:00 as the close of the day before'
        : "each price as its day's close",
    );
  }
  return {
    lines,
    delimiter,
    order: 'time',
    isSnapshot,
    hasOpens,
    isOneCoin,
    assumed: [...assumed],
  };
}

function plainLine(row: Row, table: Table<Columns>): PriceLine {
  const { date, token, currency, prices } = table.columns;
  const { cells } = row;
  const amount = amountIn(row, prices[0]!.at, table);
  return withoutUnit({
    ...amount,
    date: cells[date]!,
    base: cells[token!]!,
    quote: cells[currency!]!,
  });
}

function amountIn(
  row: Row,
  at: number,
  { dialect }: Table<Columns>,
): Omit<PriceLine, 'date' | 'base' | 'quote'> {
  const isBare = dialect.delimiter === ',' && !isQuoted(row, at);
  const mayBeSplit = isBare && mayBeThousands(row, at);
  return { amount: row.cells[at]!, place: row.place, isBare, mayBeSplit };
}

class LineReader {
  readonly assumed = new Set<string>();
  isOneCoin = false;
  readonly #table: Table<Columns>;
  readonly #hints: Hints;
  readonly #inTitle: string | undefined;
  /** A mark of some price that is not the dollar's. */
  readonly #inOtherPrices: string | undefined;

  constructor(table: Table<Columns>, hints: Hints) {
    const columns = columnsByCells(table, hints.given.token ?? hints.named.token);
    this.#table = { ...table, columns };
    this.#hints = hints;
    const titles = table.titles?.map(({ fields }) => fields.filter(Boolean).join(' ')) ?? [];
    this.#inTitle = markInTitle(titles.join('; '));
    this.#inOtherPrices = table.rows
      .flatMap(({ cells }) => columns.prices.map(({ at }) => splitUnit(cells[at] ?? '').unit))
      .find((unit) => unit && currencyCodeOf(unit) !== 'USD');
  }

  /** Gives no line for a day that has no price. */
  read(row: Row, column: PriceColumn): PriceLine | [] {
    const { cells } = row;
    const { date, clock } = this.#table.columns;
    if (NO_PRICE.test(cells[column.at] ?? '')) return [];
    const stated = this.#statedIn(cells, column);
    const base = stated.token ?? this.#assumeToken();
    const time = clock === undefined ? '' : (cells[clock] ?? '');
    return withoutUnit({
      ...amountIn(row, column.at, this.#table),
      date: /^\d\d?:\d\d/.test(time) ? `${cells[date]} ${time}` : cells[date]!,
      base,
      quote: this.#currencyOf(row, column, { token: base, currency: stated.currency }),
    });
  }

  /** The token that the row or the column's name gives, and the currency that the row gives. */
  #statedIn(cells: readonly string[], column: PriceColumn): Pair {
    const { token, name, currency: at } = this.#table.columns;
    const currency = at === undefined ? undefined : cells[at];
    if (column.token) return { token: column.token, currency };
    const pairIn = (cell: string): Pair => ({
      currency,
      ...splitPair(cell, column.currency ?? currency),
    });
    if (token !== undefined) return pairIn(cells[token]!);
    // CoinMarketCap fills its column of names with a number.
    const fullName = name === undefined ? '' : cells[name]!;
    if (/\p{L}/u.test(fullName)) return pairIn(tickerNamed(fullName) ?? fullName);
    // Beside `Price (USD)`, a column called `Currency` may name the coin.
    const isCoin = currency && column.currency && !canStandFor(column.currency, currency);
    return isCoin ? { token: currency } : { currency };
  }

  #assumeToken(): string {
    const { given, named } = this.#hints;
    const token = given.token ?? named.token;
    if (token === undefined) {
      throw new LedgerfoldError({
        code: 'PRICE_FILE_NO_TOKEN',
        reason: "neither a column nor the file's name says which coin these prices are of",
        remedy: 'Name it as in --prices BTC=FILE or BTC/EUR=FILE, or call the file BTC-EUR.csv.',
        file: this.#table.name,
      });
    }
    this.isOneCoin = true;
    this.assumed.add(
      `the coin as ${quoted(codeOf(token))}${given.token ? '' : ' (from its name)'}`,
    );
    return token;
  }

  #currencyOf({ cells, place }: Row, column: PriceColumn, stated: Pair): string {
    const { given, named } = this.#hints;
    // The halves of a name such as `eur-btc` are the other way round.
    const isTurned = named.currency && codeOf(named.currency) === codeOf(stated.token!);
    const marks = {
      inHeader: column.currency,
      inColumn: stated.currency,
      given: given.currency,
      inTitle: this.#inTitle,
      inName: isTurned ? [named.token ?? ''].find(isNationalCurrency) : named.currency,
      inPrice: splitUnit(cells[column.at]!).unit,
      inOtherPrices: this.#inOtherPrices,
    };
    const { currency, why } = decideCurrency(marks, place);
    if (why) this.assumed.add(`the currency as ${currencyCodeOf(currency)} (${why})`);
    return currency;
  }
}

/** Reads a token's cell, which may hold a pair such as `BTC-USD`, `BTC/EUR` or `BTCUSDT`. */
function splitPair(cell: string, currency: string | undefined): Pair {
  const [, token, quote] = /^(\w+)[-/_](\w+)$/.exec(cell) ?? [];
  const isJoined = currency === undefined && /^[A-Z\d]{6,}$/.test(cell);
  const pair = isJoined ? pairInName(cell) : { token, currency: quote };
  if (!pair.token || !pair.currency || !isCurrency(pair.currency)) return { token: cell };
  const fits = currency === undefined || canStandFor(currency, pair.currency);
  return fits ? pair : { token: cell };
}

/** Takes the currency off an amount such as `$7,302.25`. It must be the line's own. */
function withoutUnit(line: PriceLine): PriceLine {
  const { amount, unit } = splitUnit(line.amount);
  if (unit === undefined) return line;
  if (canStandFor(unit, line.quote)) {
    // The price itself knows best whether it is in pounds or in pence.
    const isOtherUnit = isCurrency(unit) && majorCodeOf(unit) === majorCodeOf(line.quote);
    return { ...line, amount, quote: isOtherUnit ? unit : line.quote, isMoney: true };
  }
  const reason = `${quoted(line.amount)} is not in ${quoted(line.quote)}, the currency of this price`;
  throw badLine(reason, 'Correct the one or the other.', line.place);
}
