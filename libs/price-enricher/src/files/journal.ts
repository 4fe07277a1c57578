import type { Place } from '@ledgerfold/core';
import { groupBy } from '../maps.js';
import { possibleMarks, type DecimalMark } from './amounts.js';
import { codeOf } from './currencies.js';
import { badLine, type PriceLine, type PriceLines } from './price-line.js';

const SYMBOL = String.raw`"[^"]+"|[^\s\d"+\-.,;]+`;
const NUMBER = String.raw`[+-]?[\d.,](?:[\d.,']|\s(?=\d))*(?:[eE][+-]?\d+)?`;
const AMOUNT = String.raw`(?:(?<before>${SYMBOL})\s*)?(?<amount>${NUMBER})\s*(?<after>"[^"]+"|[^\s\d";][^\s";]*)?`;
const COMMENT = String.raw`\s*(?:;.*)?$`;
const TIME = String.raw`(?:\s+\d\d?:\d\d(?::\d\d)?(?:[+-]\d{4})?)?`;

const LEDGER_START = /^P(?:\s+|(?=\d{4}\D))/;
const LEDGER_PRICE = new RegExp(
  String.raw`^P\s*(?<date>\S+)${TIME}\s+(?<base>"[^"]+"|[^\s"]+)\s+${AMOUNT}${COMMENT}`,
);
const BEANCOUNT_START = /^\d[\d/.-]+\s+price(?:\s|$)/;
const BEANCOUNT_PRICE = new RegExp(
  String.raw`^(?<date>\S+)\s+price\s+(?<base>\S+)\s+(?<amount>[^\s;]+)\s+(?<after>[^\s;]+)${COMMENT}`,
);
const COMMODITY_FORMAT = new RegExp(String.raw`^(?:commodity|D|\s+format)\s+${AMOUNT}${COMMENT}`);
/** Matches a posting: an indented line that is neither a comment nor Beancount's `key: value`. */
const POSTING = /^\s+(?![\s;]|[a-z][\w-]*:(?:[\s"]|$))/;

/** The prices in an hledger, Ledger or Beancount file. Other lines are ignored. */
export function journalPrices(text: string, file: string): PriceLines[] {
  const lines = text.split(/\r*\n|\r/);
  const prices: PriceLine[] = [];
  const markByCurrency = new Map<string, DecimalMark>();
  let declaredMark: DecimalMark | undefined;
  let isInComment = false;

  for (const [index, line] of lines.entries()) {
    const place = { file, line: index + 1, text: line };
    if (isInComment || /^(?:comment|test)(?:\s|$)/.test(line)) {
      isInComment = !/^end\s+(?:comment|test)\b/.test(line);
    } else if (LEDGER_START.test(line)) {
      const price = priceLine(LEDGER_PRICE, 'P 2021-01-01 BTC 29391.78 USD', place);
      prices.push({ ...price, mark: declaredMark ?? markByCurrency.get(codeOf(price.quote)) });
    } else if (BEANCOUNT_START.test(line) && !hasPostings(lines, index)) {
      const price = priceLine(BEANCOUNT_PRICE, '2021-01-01 price BTC 29391.78 USD', place);
      prices.push({ ...price, mark: '.' });
    } else if (/^decimal-mark\s+[.,]/.test(line)) {
      declaredMark = /[.,]/.exec(line)![0] as DecimalMark;
    } else {
      const { before, amount = '', after } = COMMODITY_FORMAT.exec(line)?.groups ?? {};
      const marks = possibleMarks(amount);
      if (marks.length === 1) markByCurrency.set(codeOf(unquoted(before ?? after)), marks[0]!);
    }
  }
  // A journal may use a different decimal mark for each currency.
  const byCurrency = groupBy(prices, ({ quote }) => codeOf(quote));
  return Array.from(byCurrency.values(), (lines) => ({ lines, order: 'listed' }));
}

/**
 * Distinguishes an hledger transaction whose description begins with "price" from a Beancount
 * price.
 */
function hasPostings(lines: readonly string[], index: number): boolean {
  let next = index + 1;
  while (/^\s+;/.test(lines[next] ?? '')) next++;
  return POSTING.test(lines[next]?.trimEnd() ?? '');
}

function priceLine(form: RegExp, example: string, place: Place & { text: string }): PriceLine {
  const { date, base, before, amount, after } = form.exec(place.text)?.groups ?? {};
  if (!date || !amount || (before && after)) {
    throw badLine('this price cannot be read', `Write it like this: ${example}`, place);
  }
  return { date, base: unquoted(base), quote: unquoted(before ?? after), amount, place };
}

function unquoted(symbol = ''): string {
  return symbol.replaceAll('"', '');
}
