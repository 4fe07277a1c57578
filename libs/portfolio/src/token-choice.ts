import type { Balances } from '@ledgerfold/balance-reducer';
import { usualNamesOf, type Layout } from '@ledgerfold/ledger';
import type { OpenLedger } from './ledger-session.js';
import type { ReadOptions } from './options.js';

/**
 * Decides which tokens some names ask for. `XXBT` asks for BTC only if the run reads an export that
 * counts it as BTC, and then for the BTC of every ledger. That is known only at the end, so all that
 * a name could stand for is read, and the choice is made afterwards.
 */
export class TokenChoice {
  readonly #asked: readonly string[];
  readonly #options: ReadOptions;
  readonly #layouts = new Set<Layout>();
  #candidates: readonly string[] = [];

  constructor(asked: readonly string[], options: ReadOptions) {
    this.#asked = asked;
    this.#options = options;
  }

  /** The tokens to read. A run's only ledger spares it from loading the built-in layouts. */
  candidates(only: OpenLedger | undefined): readonly string[] {
    const { layout, accounts = [] } = this.#options;
    const given = only
      ? [only.layout]
      : [layout, ...accounts.map(({ options }) => options?.layout)];
    const layouts = given.filter((each) => each !== undefined);
    const names = this.#asked.flatMap((token) => [
      token,
      ...usualNamesOf(token, layouts),
      ...(only ? [] : usualNamesOf(token)),
    ]);
    return (this.#candidates = [...new Set(names)].sort());
  }

  meet({ layout }: OpenLedger): void {
    if (layout) this.#layouts.add(layout);
  }

  /** A name that an export renames is still shown if another ledger has a token of that name. */
  conclude(balances: Balances): string[] {
    return this.#asked.flatMap((token) => {
      const names = usualNamesOf(token, [...this.#layouts]).filter((name) =>
        this.#candidates.includes(name),
      );
      return names.length === 0 || isIn(balances, token) ? [token, ...names] : names;
    });
  }
}

function isIn(balances: Balances, token: string): boolean {
  return balances
    .periods()
    .some((period) => balances.list(period).some((each) => each.token === token));
}
