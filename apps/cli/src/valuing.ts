import type { ReadOptions, ValueOptions } from '@ledgerfold/portfolio';
import { findPriceFiles } from '@ledgerfold/price-enricher';
import type { Context } from './context.js';
import { loadEnvironment } from './environment.js';
import { priceSources } from './flag-values.js';
import type { ValueFlags } from './flags.js';
import { inputsOf, type Inputs } from './inputs.js';
import { tell } from './output/streams.js';

/** The resolved inputs and options of a command that values ledgers. */
export interface Request extends Inputs {
  readonly options: ValueOptions & Pick<ReadOptions, 'accounts' | 'openingBalances' | 'duplicates'>;
  /** True if no price source was named, not even `none`. */
  readonly lacksPrices: boolean;
  /** The day to take prices from, where the flags name none. */
  readonly priceDay: string | undefined;
}

export async function requestOf(
  files: readonly string[],
  flags: ValueFlags,
  context: Context,
): Promise<Request> {
  const env = await loadEnvironment();
  const sample = files.length === 0 && flags.accounts === undefined ? context.sample : undefined;
  if (sample) tell('Using the bundled sample: its transactions and its prices are invented.');

  const inputs = await inputsOf(sample ? [sample.ledger] : files, flags);
  const sources = flags.prices ?? (sample ? [sample.prices] : sourcesIn(env));
  const coinIds = flags.coinIds ?? env.LEDGERFOLD_COIN_IDS;
  return {
    ...inputs,
    priceFiles: [...(await findPriceFiles(sources ?? [])), ...(coinIds ? [coinIds] : [])],
    options: {
      accounts: inputs.accounts,
      tokens: flags.token,
      by: flags.by,
      openingBalances: flags.openingBalances,
      duplicates: flags.duplicates,
      strict: flags.strict,
      prices: sources,
      currency: flags.currency,
      coinIdsFile: flags.coinIds,
      env,
    },
    lacksPrices: sources === undefined,
    priceDay: sample && sources?.includes(sample.prices) ? sample.lastDay : undefined,
  };
}

function sourcesIn({
  LEDGERFOLD_PRICES,
  CRYPTOCOMPARE_API_KEY,
}: NodeJS.ProcessEnv): string[] | undefined {
  if (LEDGERFOLD_PRICES) return priceSources(LEDGERFOLD_PRICES);
  return CRYPTOCOMPARE_API_KEY ? ['cryptocompare'] : undefined;
}
