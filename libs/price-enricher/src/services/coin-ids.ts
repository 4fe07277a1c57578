import { LedgerfoldError, normalToken, quoted } from '@ledgerfold/core';
import { readText } from '../files/read-text.js';
import { readTable } from '../files/table.js';
import { DATED_TICKERS, FIXED_TICKERS, type Listing } from './known-coins.js';

const CSV = { columns: ['token', 'id'], remedy: 'Begin the file with the line token,id' } as const;

/** An id goes into a URL path unescaped, so it may not hold characters that are special there. */
const COIN_ID = /^\w[\w.:-]{0,255}$/;

/**
 * Each token's listings, with DefiLlama's ids. A `token,id` file extends the built-in ones, and
 * overrides them on every day.
 */
export async function loadListings(file: string | undefined): Promise<Map<string, Listing[]>> {
  const undated = [...Object.entries(FIXED_TICKERS), ...(file ? await readCoinIds(file) : [])];
  const listings = new Map(
    Object.entries(DATED_TICKERS).map(([token, dated]) => [token, dated.map(withPrefix)]),
  );
  for (const [token, id] of undated) listings.set(token, [withPrefix({ id })]);
  return listings;
}

function withPrefix(listing: Listing): Listing {
  return listing.id.includes(':') ? listing : { ...listing, id: `coingecko:${listing.id}` };
}

async function readCoinIds(file: string): Promise<Map<string, string>> {
  const rows = await readTable(await readText(file, 'Check the path of the coin ids.'), file, CSV);
  const ids = new Map<string, string>();
  for (const { token: written, id, place } of rows) {
    const token = normalToken(written);
    const fail = (reason: string): LedgerfoldError =>
      new LedgerfoldError({
        code: 'PRICE_FILE_BAD_COIN_ID',
        reason,
        remedy: 'Give each token one CoinGecko id, such as bitcoin, or one chain:address.',
        ...place,
      });
    if (!token) throw fail('the token is empty');
    if (!COIN_ID.test(id)) throw fail(`${quoted(id)} is not a coin id`);
    if ((ids.get(token) ?? id) !== id) throw fail(`${quoted(token)} already has another id`);
    ids.set(token, id);
  }
  return ids;
}
