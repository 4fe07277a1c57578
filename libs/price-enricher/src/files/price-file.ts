import { LedgerfoldError, printable, quoted } from '@ledgerfold/core';
import { findFiles, type FoundFile } from '@ledgerfold/source';
import { byDay, dayOf, latestBy } from '../days.js';
import { groupBy } from '../maps.js';
import type { Answer, PriceQuery, PriceSource } from '../price-source.js';
import { parseFileSpec } from '../price-specs.js';
import type { ListedPrice } from './listed-prices.js';
import { readPrices } from './read-prices.js';
import { withRemedyIfMissing } from './read-text.js';

const IF_MISSING =
  'Check the path of the price file, or name a service: defillama or cryptocompare.';

/** A file in a folder that is named like this must hold prices. Any other may hold anything. */
const TABLE_NAME = /\.(?:[ct]sv|xls[xm])(?:\.\w+)?$/i;

/**
 * Opens a file or a folder as a source that gives the latest price on or before each day. If a day
 * has prices in several files, that of the first is used.
 */
export async function openPriceFiles(
  spec: string,
  onNote: (note: string) => void = () => {},
): Promise<PriceSource> {
  const { path, given } = parseFileSpec(spec);
  const { files } = await findFiles([path]).catch((error: unknown) => {
    throw withRemedyIfMissing(error, IF_MISSING, path);
  });
  const lists: ListedPrice[][] = [];
  for (const file of files) {
    try {
      lists.unshift(await readPrices(file, given, onNote));
    } catch (error) {
      if (!isOtherFile(file, error)) throw error;
      onNote(printable(`${file.path}: passed over, since it holds no prices`));
    }
  }
  if (lists.length === 0) {
    throw new LedgerfoldError({
      code: 'FILE_NOTHING_TO_READ',
      reason: 'there is no price file here',
      remedy: 'Check the path, or name a file alone to have it read.',
      file: path,
    });
  }
  const prices = lists.flat();
  if (given.token !== undefined && prices.length === 0 && !files[0]!.isNamed) {
    throw new LedgerfoldError({
      code: 'PRICE_FILE_NO_TOKEN',
      reason: `no file here has a price of ${quoted(given.token)}`,
      remedy: 'Name the folder alone, or name the one file of that coin, as in --prices BTC=FILE.',
      file: path,
    });
  }
  const byToken = groupBy(prices.sort(byDay), ({ token }) => token);
  return { name: path, prices: (query) => lookUp(byToken, query) };
}

function isOtherFile({ path, isNamed }: FoundFile, error: unknown): boolean {
  if (isNamed || TABLE_NAME.test(path) || !(error instanceof LedgerfoldError)) return false;
  return ['PRICE_FILE_BAD_HEADER', 'FILE_EMPTY'].includes(error.code);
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
