import { basename } from 'node:path';
import type { PriceSource } from './price-source.js';
import type { ServiceOptions } from './services/http-client.js';

export interface PriceSourceOptions extends Partial<ServiceOptions> {
  /** A `token,id` CSV file that extends DefiLlama's coin ids. `LEDGERFOLD_COIN_IDS` by default. */
  readonly coinIdsFile?: string;
  /** Gets printable lines that say what was assumed of a file, and which gaps a source filled. */
  readonly onNote?: (note: string) => void;
}

/**
 * Opens `cryptocompare`, `defillama`, a price file or a folder of them. `BTC=FILE` and
 * `BTC/EUR=FILE` say what a file's prices are. In a list, the first source with a price wins.
 * Files are read at once, and an invalid one rejects. A service is not called until prices are
 * requested.
 */
export async function openPriceSource(
  spec: string | readonly (string | PriceSource)[],
  options: PriceSourceOptions = {},
): Promise<PriceSource> {
  if (typeof spec === 'string') return openOne(spec, options);
  const sources: PriceSource[] = [];
  for (const each of new Set(spec)) {
    const source = typeof each === 'string' ? await openOne(each, options) : each;
    if (spec.length === 1) return source;
    // The joined name goes into pages that are shared, where no folder should show.
    sources.push(typeof each === 'string' ? { ...source, name: basename(source.name) } : source);
  }
  const { sourcesInOrder } = await import('./sources-in-order.js');
  return sourcesInOrder(sources, options.onNote);
}

async function openOne(
  spec: string,
  { env = process.env, timing, coinIdsFile, onNote }: PriceSourceOptions,
): Promise<PriceSource> {
  switch (spec) {
    case 'cryptocompare': {
      const { openCryptoCompare } = await import('./services/cryptocompare.js');
      return openCryptoCompare({ env, timing });
    }
    case 'defillama': {
      const { openKeylessSource } = await import('./services/keyless-source.js');
      return openKeylessSource({ env, timing }, coinIdsFile ?? env.LEDGERFOLD_COIN_IDS);
    }
    default: {
      const { openPriceFiles } = await import('./files/price-file.js');
      return openPriceFiles(spec, onNote);
    }
  }
}
