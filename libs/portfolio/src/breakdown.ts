import { Decimal } from '@ledgerfold/core';
import type { Holding, Snapshot, Valuation } from '@ledgerfold/price-enricher';

export interface AccountValuation extends Valuation {
  readonly name: string;
}

/** The total of all accounts. */
export interface Breakdown extends Valuation {
  /** With `by: 'account'`, each account that has had a transaction, sorted by name. */
  readonly accounts?: readonly AccountValuation[];
}

export interface AccountsSnapshot extends Snapshot {
  readonly accounts?: readonly { readonly name: string; readonly balances: Snapshot['balances'] }[];
}

/** Values each account at the prices of the total, so that the accounts add up to it. */
export function withAccounts(total: Valuation, accounts: AccountsSnapshot['accounts']): Breakdown {
  if (!accounts) return total;
  const byToken = new Map(total.holdings.map((holding) => [holding.token, holding]));
  const valued = accounts
    .filter(({ balances }) => balances.length > 0)
    .map(({ name, balances }) => {
      const holdings = balances.map(({ token, balance }): Holding => {
        const { price, priceDay } = byToken.get(token)!;
        return { token, balance, price, value: price && balance.times(price), priceDay };
      });
      return { name, day: total.day, holdings, total: totalOf(holdings) };
    });
  return { ...total, accounts: valued.sort((a, b) => (a.name < b.name ? -1 : 1)) };
}

function totalOf(holdings: readonly Holding[]): Decimal | null {
  return holdings.reduce<Decimal | null>(
    (sum, { value }) => (value ? value.plus(sum ?? Decimal.ZERO) : sum),
    null,
  );
}
