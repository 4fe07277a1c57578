import { byDay, dayOf, latestBy } from '../days.js';
import { entryOf, groupBy } from '../maps.js';
import type { Answer, PriceQuery, PriceSource } from '../price-source.js';
import { provenMarks } from './amounts.js';
import { journalPrices } from './journal.js';
import { codeOf, listedPrice, type ListedPrice, type PriceLine } from './price-line.js';
import { readText } from './read-text.js';

/** A source that gives the latest price on or before each day. Of one day's prices, the last wins. */
export async function openPriceFile(file: string): Promise<PriceSource> {
  const journal = journalPrices(await readText(file), file);
  const prices = journal.length > 0 ? fromJournal(journal) : await fromCsv(file);
  const byToken = groupBy(prices.sort(byDay), ({ token }) => token);
  return { name: file, prices: (query) => lookUp(byToken, query) };
}

/** A journal may write each currency in its own way. */
function fromJournal(lines: readonly PriceLine[]): ListedPrice[] {
  const byCurrency = groupBy(lines, ({ quote }) => codeOf(quote));
  const marks = new Map<string, ReturnType<typeof provenMarks>>();
  return lines.map((line) => {
    const currency = codeOf(line.quote);
    return listedPrice(
      line,
      entryOf(marks, currency, () => provenMarks(byCurrency.get(currency)!)),
    );
  });
}

async function fromCsv(file: string): Promise<ListedPrice[]> {
  const { readTable } = await import('./table.js');
  const lines: PriceLine[] = [];
  for await (const { fields, place } of readTable(file, ['date', 'base', 'quote', 'amount'])) {
    lines.push({ ...fields, place });
  }
  const marks = provenMarks(lines);
  return lines.map((line) => listedPrice(line, marks));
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
