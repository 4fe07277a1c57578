/* The last day's holdings of each account. */
import type { Decimal } from '@ledgerfold/core';
import type { Account, AccountValuation, History } from '@ledgerfold/portfolio';
import type { Valuation } from '@ledgerfold/price-enricher';
import { countUnpriced, shareOf } from '../output/numbers.js';
import { CENTS, counted, exact } from './figures.js';
import { html, type Markup } from './markup.js';

/** A longer list starts closed, so that the other accounts stay in view. */
const MAX_TOKENS_OPEN = 10;

export function accountsSection(
  { periods, currency }: History,
  given: readonly Account[],
): Markup | undefined {
  const last = periods.at(-1);
  if (!last?.accounts?.length) return undefined;
  const names = shownNames(last.accounts, given);
  return html`<section id="accounts">
    <div class="heading"><h2>Accounts on ${last.day}</h2></div>
    ${last.accounts.map((account, at) => accountOf(names[at]!, account, last, currency))}
  </section>`;
}

function accountOf(name: string, account: Valuation, all: Valuation, currency: string): Markup {
  const { holdings, total } = account;
  const columns = ['Token', 'Balance', ...(all.total ? [`Value (${currency})`, 'Share'] : [])];
  const cellsOf = (balance: Decimal, value: Decimal | null): string[] =>
    [exact(balance), value ? exact(value, CENTS) : 'no price', shareOf(value, all.total)].slice(
      0,
      columns.length - 1,
    );
  const facts = [
    counted(holdings.length, 'token'),
    total && `${exact(total, CENTS)} ${currency}`,
    total &&
      countUnpriced(account) > 0 &&
      `without ${counted(countUnpriced(account), 'token')} with no price`,
  ];
  const rows = holdings.map(
    ({ token, balance, value }) =>
      html`<tr>
        <th scope="row"><bdi>${token}</bdi></th>
        ${cellsOf(balance, value).map((cell, at) => html`<td data-label="${columns[at + 1]}">${cell}</td>`)}
      </tr>`,
  );
  return html`<details ${holdings.length <= MAX_TOKENS_OPEN && 'open'}>
    <summary><bdi>${name}</bdi> <small>${facts.filter(Boolean).join(', ')}</small></summary>
    <div class="scroller">
      <table>
        <thead>
          <tr>
            ${columns.map((column) => html`<th scope="col">${column}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
      </table>
    </div>
  </details>`;
}

/** An account that is a file shows only as many folders as tell it from others, since reports are shared. */
function shownNames(accounts: readonly AccountValuation[], given: readonly Account[]): string[] {
  const named = new Set(given.map(({ name }) => name));
  const paths = accounts.map(({ name }) => (named.has(name) ? [name] : name.split(/[/\\]/)));
  const endsOf = (steps: string[]): string[] =>
    steps.map((_, at) => steps.slice(-at - 1).join('/'));
  const counts = new Map<string, number>();
  for (const end of paths.flatMap(endsOf)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return paths.map(
    (steps) => endsOf(steps).find((end) => counts.get(end) === 1) ?? steps.join('/'),
  );
}
