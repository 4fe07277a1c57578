import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { fileError, LedgerfoldError, listed, printable, quoted } from '@ledgerfold/core';
import type { FoundFile } from '@ledgerfold/source';
import type { Pair } from '../price-specs.js';
import { columnsOf } from './columns.js';
import { codeOf } from './currencies.js';
import { journalPrices } from './journal.js';
import { listedPrices, type ListedPrice } from './listed-prices.js';
import { pairInName } from './names.js';
import type { PriceLines } from './price-line.js';
import { tablePrices } from './price-table.js';
import { textOf } from './read-text.js';
import { readTables } from './table.js';

const PRICE_TABLE = {
  columnsOf,
  needs: 'one date and one price',
  remedy:
    'Give a table with columns such as date,token,currency,price, or a journal with P or price lines.',
};

/** pricehist takes any delimiter, and its header shows which. */
const PRICEHIST_HEADER = /^date([!#-~])base\1/;

const EXTENSIONS = /(?:\.(?:[ct]sv|txt|xls[xm]|gz|zstd?|zip))+$/i;

/** Reads the prices of a journal or of a file's tables. It is opened once, so it may be a pipe. */
export async function readPrices(
  file: FoundFile,
  given: Pair,
  onNote: (note: string) => void,
): Promise<ListedPrice[]> {
  const data = await readFile(file.path).catch((error: unknown) => {
    throw fileError(error, file.path);
  });
  // A workbook is no text, and the reader of tables reports any other fault.
  const text = await textOf(data).catch((error: unknown) => {
    if (error instanceof LedgerfoldError) return '';
    throw error;
  });
  const journal = journalPrices(text, file.path);
  const groups =
    journal.length > 0 ? journal : await linesOfTables({ ...file, data }, text, given, onNote);
  return onlyOf(given.token, groups.flatMap(listedPrices), file);
}

async function linesOfTables(
  file: FoundFile,
  text: string,
  given: Pair,
  onNote: (note: string) => void,
): Promise<PriceLines[]> {
  const form = { ...PRICE_TABLE, delimiter: PRICEHIST_HEADER.exec(text)?.[1] };
  const tables = await readTables(file, form, onNote);
  const ofFile = pairInPath(file.path);
  return tables.map((table) => {
    // The name of a sheet or of an archive's member follows that of the file.
    const own = pairInPath(table.name.slice(file.path.length));
    const isOneOfMany = tables.length > 1;
    const named = {
      token: isOneOfMany ? (own.token ?? ofFile.token) : (ofFile.token ?? own.token),
      currency: own.currency ?? ofFile.currency,
    };
    // `BTC=FILE` picks one of several sheets, and does not turn them all into bitcoin.
    const hints = {
      named,
      given: isOneOfMany && own.token ? { ...given, token: undefined } : given,
    };
    const { assumed, ...lines } = tablePrices(table, hints);
    if (assumed.length > 0) onNote(printable(`${table.name}: took ${listed(assumed, 'and')}`));
    return lines;
  });
}

function pairInPath(path: string): Pair {
  return pairInName(basename(path).replace(EXTENSIONS, ''));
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
