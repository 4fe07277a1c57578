import { Decimal, LedgerfoldError, normalToken, quoted } from '@ledgerfold/core';
import {
  openPriceSource,
  valueBalances,
  type PriceSource,
  type PriceSourceOptions,
  type Snapshot,
} from '@ledgerfold/price-enricher';
import { withAccounts, type AccountsSnapshot, type Breakdown } from './breakdown.js';
import { assertNoWarnings } from './strict.js';
import type { RowCounts } from './tally.js';

export interface ValueOptions extends Pick<PriceSourceOptions, 'env' | 'coinIdsFile' | 'onNote'> {
  /** Only these tokens, in any letter case. An export's own name for one finds it too. */
  readonly tokens?: readonly string[];
  /** Also gives each account's holdings. */
  readonly by?: 'account';
  /** Fails if reading the ledgers gives a warning. Notes, and warnings about prices, do not count. */
  readonly strict?: boolean;
  /**
   * The path of a price file or of a folder of them, `cryptocompare`, `defillama` or a source of
   * your own. In a list of these, the first with a price wins. Default: none.
   */
  readonly prices?: string | PriceSource | readonly (string | PriceSource)[];
  /** Default: USD. */
  readonly currency?: string;
  readonly signal?: AbortSignal;
}

/** The fields that a portfolio and a history share, besides their holdings. */
export interface Report {
  readonly currency: string;
  readonly rows: RowCounts;
  readonly priceSource: string | undefined;
  /** The price source's error, if it failed. The balances are still complete. */
  readonly priceFailure: LedgerfoldError | undefined;
  /** Printable lines. */
  readonly warnings: readonly string[];
}

export function wantedTokens({ tokens }: ValueOptions): string[] | undefined {
  return tokens && [...new Set(tokens.map(normalToken))].sort();
}

/** Values snapshots. Each includes every wanted token, with a balance of 0 if it has none. */
export async function value(
  snapshots: Iterable<AccountsSnapshot>,
  read: Pick<Report, 'rows' | 'warnings'>,
  wanted: readonly string[] | undefined,
  options: ValueOptions,
): Promise<Report & { valuations: Breakdown[] }> {
  if (options.strict) assertNoWarnings(read.warnings);
  const currency = normalToken(options.currency ?? 'USD');
  const opened = await open(options);
  const source = opened instanceof LedgerfoldError ? undefined : opened;
  let absent = wanted ?? [];
  function withWanted(
    balances: Snapshot['balances'],
    tokens: readonly string[],
  ): Snapshot['balances'] {
    const held = new Map(balances.map(({ token, balance }) => [token, balance]));
    absent = tokens.filter((token) => !held.has(token));
    return tokens.map((token) => ({ token, balance: held.get(token) ?? Decimal.ZERO }));
  }
  const breakdowns: AccountsSnapshot['accounts'][] = [];
  function* totals(): Generator<Snapshot> {
    for (const { day, balances, accounts } of snapshots) {
      breakdowns.push(accounts);
      yield { day, balances: wanted ? withWanted(balances, wanted) : balances };
    }
  }
  const { valuations, warnings, failure } = await valueBalances(totals(), {
    source,
    currency,
    signal: options.signal,
  });
  return {
    valuations: valuations.map((total, at) => withAccounts(total, breakdowns[at])),
    currency,
    rows: read.rows,
    priceSource: source?.name,
    priceFailure: opened instanceof LedgerfoldError ? opened : failure,
    warnings: [
      ...read.warnings,
      ...absent.map((token) => `no transactions of ${quoted(token)} were counted`),
      ...warnings,
    ],
  };
}

async function open({
  prices,
  env,
  coinIdsFile,
  onNote,
}: ValueOptions): Promise<PriceSource | LedgerfoldError | undefined> {
  const specs = [prices ?? []].flat();
  if (specs.length === 0) return undefined;
  try {
    return await openPriceSource(specs, { env, coinIdsFile, onNote });
  } catch (error) {
    if (error instanceof LedgerfoldError) return error;
    throw error;
  }
}
