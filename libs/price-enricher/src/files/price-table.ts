/* Turns a table's rows into price lines, and finds elsewhere what the rows do not say. */
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import type { Pair } from '../price-specs.js';
import type { Columns, PriceColumn } from './columns.js';
import { codeOf, currencyCodeOf, isCurrency, isNationalCurrency } from './currencies.js';
import { isYearFirst } from './dates.js';
import { pairInName, tickerNamed, wordsOf } from './names.js';
import { badLine, type PriceLine, type PriceLines } from './price-line.js';
import type { Row, Table } from './table.js';

/** What is known of a table from outside it. */
export interface Hints {
  /** By the user, as in `BTC/EUR=FILE`. */
  readonly given: Pair;
  /** By the name of the file or the sheet. */
  readonly named: Pair;
}

/** Nearly every download is in dollars unless it says otherwise. */
const USUAL_CURRENCY = 'USD';
const IF_OTHER = "it names none; for another, put its code in the file's name";

/** What downloads write on a day that has no price. */
const NO_PRICE = /^(?:|null|nan|none|#?n\/?a|-+)$/i;

const UNIT = String.raw`(?:US)?\p{Sc}|[A-Za-z]{3,5}|p`;
const WITH_UNIT = new RegExp(String.raw`^(?:(${UNIT})\s*([\d.,].*)|(.*[\d.,])\s*(${UNIT}))$`, 'u');

/** The lines of a table, and phrases that say what was assumed to read them. */
export function tablePrices(
  table: Table<Columns>,
  hints: Hints,
): PriceLines & { readonly assumed: readonly string[] } {
  const { columns, rows } = table;
  const { delimiter } = table.dialect;
  if (columns.isPricehist) {
    const lines = rows.map((row) => plainLine(row, columns));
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

function plainLine({ cells, place }: Row, { date, token, currency, prices }: Columns): PriceLine {
  const [base, quote, amount] = [cells[token!]!, cells[currency!]!, cells[prices[0]!.at]!];
  return withoutUnit({ date: cells[date]!, base, quote, amount, place });
}

class LineReader {
  readonly assumed = new Set<string>();
  isOneCoin = false;
  readonly #table: Table<Columns>;
  readonly #hints: Hints;
  readonly #currencyColumn: number | undefined;
  readonly #currencyInTitle: string | undefined;

  constructor(table: Table<Columns>, hints: Hints) {
    this.#table = table;
    this.#hints = hints;
    this.#currencyColumn = table.columns.currency ?? columnOfCurrencies(table);
    this.#currencyInTitle = table.titles
      ?.flatMap(({ fields }) => wordsOf(fields.join(' ')))
      .find((word) => /^[A-Z]{2}\w$|^pence$|\p{Sc}/u.test(word) && isNationalCurrency(word));
  }

  /** Gives no line for a day that has no price. */
  read({ cells, place }: Row, column: PriceColumn): PriceLine | [] {
    const { date, clock } = this.#table.columns;
    const amount = cells[column.at] ?? '';
    if (NO_PRICE.test(amount)) return [];
    const stated = this.#statedIn(cells, column);
    const base = stated.token ?? this.#assumeToken();
    const time = clock === undefined ? '' : (cells[clock] ?? '');
    return withoutUnit({
      date: /^\d\d?:\d\d/.test(time) ? `${cells[date]} ${time}` : cells[date]!,
      base,
      quote: stated.currency ?? this.#assumeCurrency(base, splitUnit(amount).unit),
      amount,
      place,
    });
  }

  /** What the row itself, and the name of the column, say. */
  #statedIn(cells: readonly string[], column: PriceColumn): Pair {
    const { token, name } = this.#table.columns;
    const inColumn = this.#currencyColumn === undefined ? undefined : cells[this.#currencyColumn];
    const currency = column.currency ?? inColumn;
    if (column.token) return { token: column.token, currency };
    if (token !== undefined) return splitPair(cells[token]!, currency);
    // CoinMarketCap fills its column of names with a number.
    const fullName = name === undefined ? '' : cells[name]!;
    if (/\p{L}/u.test(fullName)) return splitPair(tickerNamed(fullName) ?? fullName, currency);
    // Beside `Price (USD)`, a column called `Currency` may name the coin.
    const isCoin = inColumn && codeOf(inColumn) !== codeOf(currency!);
    return { token: isCoin ? inColumn : undefined, currency };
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

  #assumeCurrency(token: string, unit: string | undefined): string {
    const { given, named } = this.#hints;
    if (given.currency) return given.currency;
    // The halves of a name such as `eur-btc` are the other way round.
    const isTurned = named.currency !== undefined && codeOf(named.currency) === codeOf(token);
    const inName = isTurned ? [named.token ?? ''].find(isNationalCurrency) : named.currency;
    const candidates = [
      [this.#currencyInTitle, 'from its title'],
      [inName, 'from its name'],
      [unit, 'from its prices'],
    ];
    const [currency = USUAL_CURRENCY, why = IF_OTHER] = candidates.find(([each]) => each) ?? [];
    this.assumed.add(`the currency as ${currencyCodeOf(currency)} (${why})`);
    return currency;
  }
}

/** A column of any name that holds only national currencies, which must not be taken for dollars. */
function columnOfCurrencies({ columns, rows }: Table<Columns>): number | undefined {
  const at = rows[0]?.cells.findIndex(
    (_, at) =>
      ![columns.token, columns.name].includes(at) &&
      rows.every(({ cells }) => cells[at] !== 'p' && isNationalCurrency(cells[at] ?? '')),
  );
  return at === -1 ? undefined : at;
}

/** Reads a token's cell, which may hold a pair such as `BTC-USD`, `BTC/EUR` or `BTCUSDT`. */
function splitPair(cell: string, currency: string | undefined): Pair {
  const [, token, quote] = /^(\w+)[-/_](\w+)$/.exec(cell) ?? [];
  const isJoined = currency === undefined && /^[A-Z\d]{6,}$/.test(cell);
  const pair = isJoined ? pairInName(cell) : { token, currency: quote };
  if (!pair.token || !pair.currency || !isCurrency(pair.currency)) return { token: cell, currency };
  const fits = currency === undefined || codeOf(currency) === codeOf(pair.currency);
  return fits ? pair : { token: cell, currency };
}

function splitUnit(cell: string): { amount: string; unit?: string } {
  const [, before, amountAfter, amountBefore, after] = WITH_UNIT.exec(cell) ?? [];
  return { amount: amountAfter ?? amountBefore ?? cell, unit: before ?? after };
}

/** Takes the currency off an amount such as `$7,302.25`. It must be the line's own. */
function withoutUnit(line: PriceLine): PriceLine {
  const { amount, unit } = splitUnit(line.amount);
  if (unit === undefined) return line;
  const [code, quote] = [unit, line.quote].map(currencyCodeOf);
  const isOtherDollar = unit === '$' && /^(?:AUD|CAD|HKD|MXN|NZD|SGD|TWD|USD[TC])$/.test(quote!);
  if (code === quote || isOtherDollar) return { ...line, amount, isMoney: true };
  const reason = `${quoted(line.amount)} is not in ${quoted(line.quote)}, the currency of this price`;
  throw badLine(reason, 'Correct the one or the other.', line.place);
}
