/* A line for each account, which opens to show its holdings. */
import type { Decimal } from '@ledgerfold/core';
import type { AccountValuation } from '@ledgerfold/portfolio';
import { counted, countUnpriced, shareOf, sumOf } from '../output/numbers.js';
import { percentOf } from './figures.js';
import { html, type Markup } from './markup.js';
import { folded, heading, unpricedNote } from './parts.js';
import type { View } from './view.js';

const ACCOUNTS_SHOWN = 6;

export function accountsSection(view: View): Markup | undefined {
  const { accounts, hasValues, result } = view;
  if (accounts.length === 0) return undefined;
  const held = sumOf(accounts.map(({ total }) => (total?.sign === 1 ? total : null)));
  const items = accounts.map((account) => {
    const tokens = account.holdings.filter(({ balance }) => balance.sign !== 0);
    return html`<details class="account">
      <summary>
        <span class="name"
          ><bdi>${account.name}</bdi> <small>${counted(tokens.length, 'token')}</small></span
        >
        ${hasValues && valueOf(account, held, view)}
      </summary>
    </details>`;
  });
  return html`<section id="accounts">
    ${heading('Accounts', hasValues ? result.currency : undefined)}
    ${folded(items, ACCOUNTS_SHOWN, 'account')}
  </section>`;
}

function valueOf(account: AccountValuation, held: Decimal, { last, money }: View): Markup {
  const { total } = account;
  if (!total)
    return html`<span class="missing">${countUnpriced(account) > 0 ? 'no price' : '-'}</span>`;
  const width = total.sign > 0 ? percentOf(total, held) : 0;
  return html`<span class="${total.sign < 0 && 'negative'}">${money(total)}</span>
    <b>${shareOf(total, last.total)}</b>
    <svg aria-hidden="true"><rect width="${width.toFixed(3)}%" height="100%" /></svg>
    ${unpricedNote(account)}`;
}
