/* Finds what the columns of a price table mean, from the names that people give them. */
import type { Pair } from '../price-specs.js';
import { isCurrency, isNationalCurrency, majorCodeOf, narrowed } from './currencies.js';
import { markInPhrase } from './marks.js';
import { isSign, pairInName, tickerNamed, wordsOf } from './names.js';

/** A column of prices, with what its own name says of them. */
export interface PriceColumn extends Pair {
  readonly at: number;
}

export interface Columns {
  readonly date: number;
  /** A column of times of day, beside that of dates. */
  readonly clock?: number;
  readonly token?: number;
  /** A column of coins' full names, where there is none of tickers. */
  readonly name?: number;
  readonly currency?: number;
  /** The name of that column is one that people give to a column of coins too. */
  readonly isCurrencyVague?: boolean;
  readonly prices: readonly PriceColumn[];
  /** The header is `date,base,quote,amount`, whose cells are taken just as they are. */
  readonly isPricehist?: boolean;
  /** A price is that of its instant, so one at midnight is the close of the day before. */
  readonly isSnapshot?: boolean;
  /** Each row covers a period, and has its opening price too. */
  readonly hasOpens?: boolean;
}

/* Each list gives the best names first. They are matched with no spaces, signs or accents. */
const DATE = [
  /^(?:(?:price|event|trade|trading|closing|quote|valuation)?date|day|asof(?:date)?|snappedat)$/,
  /^(?:datum|fecha|data|tag|jour|dia)$/,
  /^(?:datetime|timeopen|opentime|start)$/,
  /^(?:timestamp|time|unix(?:time|timestamp)?|zeit|zeitpunkt)$/,
];
const CLOCK = [/^(?:time|zeit|uhrzeit|heure|hora)$/];
const TOKEN = [
  /^(?:(?:token|coin|asset)?(?:symbol|ticker)|base(?:currency|asset)?|from(?:currency)?|pair)$/,
  /^(?:token|coin|asset|crypto(?:currency)?|commodity|instrument|security)$/,
  /^(?:code|market|symbole|simbolo|actif|activo|kryptowa?hrung)$/,
];
const NAME = [/^(?:token|coin|asset)?name$/];
const CURRENCY = [
  /^(?:quote|(?:quote|price|fiat|vs|to|counter)currency|quoteasset|fiat)$/,
  /^(?:currency(?:code)?|ccy|curr?|to|unit|wa?hrung|devise|monnaie|moneda|divisa|moeda|valuta|waluta)$/,
];
const PRICE = [
  /^(?:clos(?:e|ing)(?:price|last)?|priceclose|schluss(?:kurs)?|cloture|cierre)$/,
  /^(?:(?:unit|spot|market|last)?price(?:per(?:unit|coin|token))?|(?:exchange)?rate|last)$/,
  /^(?:kurs|preis|zuletzt|prix|cours|dernier|precio|ultimo|prezzo|preco|cotacao|koers|prijs|cena)$/,
  /^adj(?:usted)?close$/,
];
const OPEN = /^(?:24h|price)?(?:open(?!interest)|eroe?ffn|erster|ouv|apertura|abertura|otwarcie)/;
/** A ledger has such a column too, so it holds prices only beside a token and a currency. */
const AMOUNT = /^(?:amount|value)$/;

const PRICEHIST = ['date', 'base', 'quote', 'amount'];

/** Gives nothing unless the header has a date and a price, and leaves no doubt which they are. */
export function columnsOf(header: readonly string[]): Columns | undefined {
  const exact = header.map((name) => name.trim().toLowerCase());
  if (PRICEHIST.every((name) => exact.includes(name))) {
    if (PRICEHIST.some((name) => exact.indexOf(name) !== exact.lastIndexOf(name))) return undefined;
    const [date = 0, token, currency, at = 0] = PRICEHIST.map((name) => exact.indexOf(name));
    return { date, token, currency, prices: [{ at }], isPricehist: true };
  }

  const keys = header.map((name) => keyOf(name.replace(/\(.*\)|(?<![a-z])(?:utc|gmt)\b/gi, '')));
  const found = [DATE, CLOCK, TOKEN, NAME, CURRENCY].map((names) => bestMatches(keys, names));
  if (found.some((matches) => matches.length > 1)) return undefined;
  const [date, clock, token, name, currency] = found.map(([at]) => at);
  if (date === undefined) return undefined;

  const hasPairs = token !== undefined && currency !== undefined;
  let prices = priceColumns(header, hasPairs ? [...PRICE, AMOUNT] : PRICE);
  if (prices?.length === 0 && token === undefined) prices = coinColumns(header, date);
  if (!prices?.length) return undefined;
  return {
    date,
    clock: clock === date ? undefined : clock,
    token,
    name: token === undefined ? name : undefined,
    currency,
    isCurrencyVague: currency !== undefined && !CURRENCY[0]!.test(keys[currency]!),
    prices,
    isSnapshot: keys[date] === 'snappedat',
    hasOpens: keys.some((key) => OPEN.test(key)),
  };
}

function keyOf(name: string): string {
  return name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}%]/gu, '');
}

/** The columns that have the best name of those that occur. */
function bestMatches(keys: readonly string[], names: readonly RegExp[]): number[] {
  const best = names.find((name) => keys.some((key) => name.test(key)));
  return keys.flatMap((key, at) => (best?.test(key) ? at : []));
}

/** The best column for each currency, as in `Close`, `PriceUSD` or `Price (in €)`. None if two tie. */
function priceColumns(
  header: readonly string[],
  names: readonly RegExp[],
): PriceColumn[] | undefined {
  const parts = header.map(splitCurrency);
  const columns: PriceColumn[] = [];
  for (const currency of new Set(parts.map((part) => part.currency))) {
    const keys = parts.map((part) => (part.currency === currency ? part.key : ''));
    const [at, rival] = bestMatches(keys, names);
    if (rival !== undefined) return undefined;
    if (at !== undefined) columns.push({ at, currency });
  }
  // `Value USD` beside `Price` is a holding's worth.
  const plain = columns.filter(({ at }) => !AMOUNT.test(parts[at]!.key));
  return plain.length > 0 ? plain : columns;
}

/** Parts a column's name into the mark of a currency, which may be unknown, and the rest. */
function splitCurrency(name: string): { currency?: string; key: string } {
  if (name.includes('%')) return { key: '' };
  const words = wordsOf(name.replace(/(?<=price|close|rate)(?=[a-z]{3,4}$)/i, ' '));
  // `BTC price` is the price of bitcoin, and `Price BTC` is a price in it.
  const code = words.findLast((word, at) => (at > 0 ? isCurrency : isNationalCurrency)(word));
  const mark = code ?? markInPhrase(name) ?? words.find(isSign);
  if (mark === undefined) return { currency: /\ufffd$/.exec(name)?.[0], key: keyOf(name) };
  const isOfMark = (word: string): boolean =>
    /^(?:in|en|em|w)$/i.test(word) ||
    wordsOf(mark).includes(word) ||
    majorCodeOf(word) === majorCodeOf(mark);
  const rest = words.filter((word) => !isOfMark(word));
  return { currency: narrowed(mark, words), key: keyOf(rest.join('')) };
}

/** The columns of a table that has one for each coin, as in `Date,BTC,ETH` or `Date,BTC-EUR`. */
function coinColumns(header: readonly string[], date: number): PriceColumn[] {
  const columns = header.flatMap((name, at) => {
    const { token, currency } = pairInName(name);
    const isTicker = token === token?.toUpperCase() || wordsOf(name).some(tickerNamed);
    return at !== date && token && isTicker ? { at, token, currency } : [];
  });
  // In `Date,USD,BTC` or `Date,BTC`, a name may as well be what another coin is priced in.
  const isBare = ({ at }: PriceColumn): boolean => wordsOf(header[at]!).length === 1;
  const isInDoubt = columns.length === 1 || header.some((name) => isNationalCurrency(name.trim()));
  return columns.filter((column) => column.currency || !isInDoubt || !isBare(column));
}
