/* The top of the page: the ledgers' names, key facts and warnings. */
import { basename } from 'node:path';
import type { History } from '@ledgerfold/portfolio';
import type { Valuation } from '@ledgerfold/price-enricher';
import { countUnpriced } from '../output/numbers.js';
import { counted, rounded } from './figures.js';
import { html, type Markup } from './markup.js';
import type { PageFlags } from './write-page.js';

/** Drops the directories, since reports are shared and paths reveal details of the machine. */
export function nameOf(path: string): string {
  return path === '-' ? 'standard input' : basename(path);
}

export function preambleOf(history: History, title: string, flags: PageFlags): Markup {
  const { periods, rows, currency, priceSource } = history;
  const last = periods.at(-1);
  const facts = [
    counted(rows.counted, 'transaction'),
    last &&
      `${counted(periods.length, flags.every ?? 'day')} to ${last.day} (${flags.tz ?? 'UTC'})`,
    flags.token && `Only ${flags.token.join(', ')}`,
    `Prices: ${priceSource ? nameOf(priceSource) : 'none'}`,
  ];
  return html`<header>
      <div>
        <p class="label">Portfolio history</p>
        <h1>${title}</h1>
        <ul class="facts">
          ${facts.map((fact) => fact && html`<li>${fact}</li>`)}
        </ul>
      </div>
      ${last && headlineOf(last, currency)}
    </header>
    ${noticesOf(history)}`;
}

function headlineOf(last: Valuation, currency: string): Markup | undefined {
  const { day, holdings, total } = last;
  if (total === null || holdings.length === 0) return undefined;
  const unpriced = countUnpriced(last);
  return html`<div id="headline">
    <p class="label">${unpriced > 0 ? 'Partial' : 'Total'} value on ${day}</p>
    <p class="amount">${rounded(total)} <small>${currency}</small></p>
    ${unpriced > 0 && html`<p class="caution">Leaves out ${counted(unpriced, 'token')} with no price</p>`}
  </div>`;
}

function noticesOf({ priceFailure, rows, warnings }: History): Markup {
  const failure =
    priceFailure &&
    html`<div class="notice failure" role="alert">
      <strong>The price source failed, so values are missing. Balances are not affected.</strong>
      <p class="lines">${priceFailure.message}</p>
    </div>`;
  const cautions = [
    ...(rows.rejected > 0
      ? [`${counted(rows.rejected, 'bad row')} skipped and left out of every balance`]
      : []),
    ...warnings,
  ];
  return html`${failure}
  ${
    cautions.length > 0 &&
    html`<ul class="notice">
      ${cautions.map((text) => html`<li><strong>Warning:</strong> ${text}</li>`)}
    </ul>`
  }`;
}
