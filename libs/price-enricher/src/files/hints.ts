import { basename } from 'node:path';
import type { FoundFile } from '@ledgerfold/source';
import type { Pair } from '../price-specs.js';
import { mayNameCoin, pairInName } from './names.js';

/** What is known of a table from outside it. */
export interface Hints {
  /** By the user, as in `BTC/EUR=FILE`. */
  readonly given: Pair;
  /** By the name of the file or the sheet. */
  readonly named: Pair;
}

const EXTENSIONS = /(?:\.(?:[ct]sv|txt|xls[xm]|gz|zstd?|zip))+$/i;

/** `BTC=` picks among several sheets or the files of a folder, and does not turn them all into bitcoin. */
export function hintsFor(table: string, file: FoundFile, given: Pair, isOneOfMany: boolean): Hints {
  const fileName = stemOf(file.path);
  const ofFile = pairInName(fileName);
  // The name of a sheet or of an archive's member follows that of the file.
  const own = pairInName(stemOf(table.slice(file.path.length)));
  const named = {
    token: isOneOfMany ? (own.token ?? ofFile.token) : (ofFile.token ?? own.token),
    currency: own.currency ?? ofFile.currency,
  };
  const keepsToken =
    (isOneOfMany && own.token) || (!file.isNamed && (own.token || mayNameCoin(fileName)));
  const keepsCurrency = (isOneOfMany && own.currency) || (!file.isNamed && named.currency);
  return {
    named,
    given: {
      token: keepsToken ? undefined : given.token,
      currency: keepsCurrency ? undefined : given.currency,
    },
  };
}

function stemOf(path: string): string {
  return basename(path).replace(EXTENSIONS, '');
}
