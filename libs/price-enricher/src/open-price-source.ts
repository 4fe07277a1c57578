import type { PriceSource } from './price-source.js';
import type { ServiceOptions } from './services/http-client.js';

export interface PriceSourceOptions extends Partial<ServiceOptions> {
  /** A `token,id` CSV file that extends DefiLlama's coin ids. `LEDGERFOLD_COIN_IDS` by default. */
  readonly coinIdsFile?: string;
}

/**
 * Opens `cryptocompare`, `defillama` or the path of a price file. Files are read at once, and an
 * invalid one rejects. A service is not called until prices are requested.
 */
export async function openPriceSource(
  spec: string,
  { env = process.env, timing, coinIdsFile }: PriceSourceOptions = {},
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
      const { openPriceFile } = await import('./files/price-file.js');
      return openPriceFile(spec);
    }
  }
}
