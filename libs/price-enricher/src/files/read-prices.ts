import { readFile } from 'node:fs/promises';
import { fileError, LedgerfoldError, listed, printable, quoted } from '@ledgerfold/core';
import type { FoundFile } from '@ledgerfold/source';
import type { Pair } from '../price-specs.js';
import { columnsOf } from './columns.js';
import { codeOf } from './currencies.js';
import { hintsFor } from './hints.js';
import { journalPrices } from './journal.js';
import { listedPrices, type ListedPrice } from './listed-prices.js';
import type { PriceLines } from './price-line.js';
import { tablePrices } from './price-table.js';
import { decodePrices } from './read-text.js';
import { readTables } from './table.js';
import { withYfinanceHeaderJoined } from './yfinance.js';

const PRICE_TABLE = {
  columnsOf,
  needs: 'one date and one price',
  remedy:
    'Give a table with columns such as date,token,currency,price, or a journal with P or price lines.',
};

/** pricehist takes any delimiter, and its header shows which. */
const PRICEHIST_HEADER = /^date([!#-~])base\1/;

/** Reads the prices of a journal or of a file's tables. It is opened once, so it may be a pipe. */
export async function readPrices(
  file: FoundFile,
  given: Pair,
  onNote: (note: string) => void,
): Promise<ListedPrice[]> {
  const data = await readFile(file.path).catch((error: unknown) => {
    throw fileError(error, file.path);
  });
  const decoded = await decodePrices(data);
  const { text, encoding } = decoded;
  if (encoding) onNote(printable(`${file.path}: read as ${encoding}, since it is not UTF-8`));
  const journal = journalPrices(text, file.path);
  const groups =
    journal.length > 0 ? journal : await linesOfTables({ ...file, data }, decoded, given, onNote);
  return onlyOf(given.token, groups.flatMap(listedPrices), file);
}

async function linesOfTables(
  file: FoundFile,
  { text, encoding }: { text: string; encoding?: string },
  given: Pair,
  onNote: (note: string) => void,
): Promise<PriceLines[]> {
  const form = { ...PRICE_TABLE, encoding, delimiter: PRICEHIST_HEADER.exec(text)?.[1] };
  const joined = withYfinanceHeaderJoined(text);
  const tables = await readTables(
    joined ? { ...file, data: Buffer.from(joined) } : file,
    form,
    onNote,
  );
  return tables.map((table) => {
    const hints = hintsFor(table.name, file, given, tables.length > 1);
    const { assumed, ...lines } = tablePrices(table, hints);
    if (assumed.length > 0) onNote(printable(`${table.name}: took ${listed(assumed, 'and')}`));
    return lines;
  });
}

/** Where a file names its tokens itself, `BTC=FILE` picks one of them. */
function onlyOf(token: string | undefined, prices: ListedPrice[], file: FoundFile): ListedPrice[] {
  if (token === undefined || prices.length === 0) return prices;
  const picked = prices.filter((price) => price.token === codeOf(token));
  if (picked.length > 0 || !file.isNamed) return picked;
  throw new LedgerfoldError({
    code: 'PRICE_FILE_NO_TOKEN',
    reason: `the file has no price of ${quoted(token)}, but of others such as ${quoted(prices[0]!.token)}`,
    remedy: 'Name the file alone, since it says what its prices are of.',
    file: file.path,
  });
}
