import { byDay, dayOf, latestBy } from '../days.js';
import { groupBy } from '../maps.js';
import type { Answer, PriceQuery, PriceSource } from '../price-source.js';
import { amountReader } from './amounts.js';
import { journalPrices } from './journal.js';
import { codeOf, listedPrice, type ListedPrice } from './price-line.js';
import { readText } from './read-text.js';
import { readTable } from './table.js';

const CSV = {
  columns: ['date', 'base', 'quote', 'amount'],
  remedy: 'Give a CSV file with those columns, or a journal with P or price lines in it.',
} as const;

/**
 * Opens a source that gives the latest price on or before each day. If a day has several prices,
 * the last in the file is used.
 */
export async function openPriceFile(file: string): Promise<PriceSource> {
  const text = await readText(
    file,
    'Check the path of the price file, or name a service: defillama or cryptocompare.',
  );
  const journal = journalPrices(text, file);
  // A journal may use a different decimal mark for each currency. A CSV file uses only one.
  const groups =
    journal.length > 0
      ? [...groupBy(journal, ({ quote }) => codeOf(quote)).values()]
      : [await readTable(text, file, CSV)];
  const prices = groups.flatMap((lines) => {
    const readAmount = amountReader(lines);
    return lines.map((line) => listedPrice(line, readAmount));
  });
  const byToken = groupBy(prices.sort(byDay), ({ token }) => token);
  return { name: file, prices: (query) => lookUp(byToken, query) };
}

function* lookUp(
  byToken: ReadonlyMap<string, readonly ListedPrice[]>,
  { tokens, currency, days }: PriceQuery,
): Generator<Answer> {
  for (const token of tokens) {
    const inAnyCurrency = byToken.get(token) ?? [];
    const prices = inAnyCurrency.filter((listed) => listed.currency === currency);
    if (prices.length === 0) {
      const what =
        inAnyCurrency.length > 0 ? `prices in other currencies, not ${currency}` : 'none';
      yield { token, reason: `the price file has ${what}` };
      continue;
    }
    for (const day of days) {
      const latest = latestBy(prices, dayOf(day));
      yield latest
        ? { token, day, price: latest.price, priceDay: latest.day }
        : { token, day, reason: 'the price file has only later prices' };
    }
  }
}
