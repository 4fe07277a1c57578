/* The top of the page: the ledgers' names, key facts, the total and the warnings. */
import type { Portfolio, Report } from '@ledgerfold/portfolio';
import { counted, countUnpriced } from '../output/numbers.js';
import { html, type Markup } from './markup.js';
import { nameOf } from './names.js';
import { folded, unpricedNote } from './parts.js';
import type { View } from './view.js';
import type { PageFlags } from './write-page.js';

const WARNINGS_SHOWN = 2;

export function headerOf(view: View, title: string, flags: PageFlags): Markup {
  const { result } = view;
  const facts = [
    counted(result.rows.counted, 'transaction'),
    spanOf(view, flags),
    flags.token && `Only ${flags.token.join(', ')}`,
    pricesOf(view),
  ];
  return html`<header>
      <div>
        <p class="label">${'periods' in result ? 'Portfolio history' : 'Portfolio'}</p>
        <h1>${title}</h1>
        <ul class="facts">
          ${facts.map((fact) => fact && html`<li>${fact}</li>`)}
        </ul>
      </div>
      ${headlineOf(view)}
    </header>
    ${failureOf(result)} ${warningsOf(result)} ${adviceOf(view)}`;
}

function spanOf({ periods, last }: View, flags: PageFlags): string | undefined {
  const { every, asOf, date, tz = 'UTC' } = flags;
  if (every && periods.length > 0)
    return `${counted(periods.length, every)} to ${last.day} (${tz})`;
  return asOf ? `Through ${asOf} (${tz})` : date && `Before ${date} (${tz})`;
}

function pricesOf({ result }: View): string {
  if (!result.priceSource) return 'Prices: none';
  return `Prices: ${nameOf(result.priceSource)}${'periods' in result ? '' : priceDaysOf(result)}`;
}

/** A page is read long after it was made, so the latest prices need their date too. */
function priceDaysOf({ holdings, currency }: Portfolio): string {
  const today = new Date().toISOString().slice(0, 10);
  const days = holdings
    .flatMap(({ token, priceDay }) => (priceDay && token !== currency ? priceDay : []))
    .map((day) => (day === 'now' ? today : day))
    .sort();
  if (days.length === 0) return '';
  return `, dated ${days[0] === days.at(-1) ? days[0] : `${days[0]} to ${days.at(-1)}`}`;
}

function headlineOf({ result, last, day, hasValues, money }: View): Markup | undefined {
  if (!hasValues || !last.total) return undefined;
  const label = `${countUnpriced(last) > 0 ? 'Partial' : 'Total'} value`;
  return html`<div id="headline">
    <p class="label">${day ? `${label} on ${day}` : label}</p>
    <p class="amount">${money(last.total)} <small>${result.currency}</small></p>
    ${unpricedNote(last)}
  </div>`;
}

function failureOf({ priceFailure }: Report): Markup | undefined {
  if (!priceFailure) return undefined;
  return html`<div class="notice failure" role="alert">
    <strong>The price source failed, so values are missing. Balances are not affected.</strong>
    <p class="lines">${priceFailure.message}</p>
  </div>`;
}

function warningsOf({ rows, warnings }: Report): Markup | false {
  const skipped = `${counted(rows.rejected, 'bad row')} skipped and left out of every balance`;
  const items = [...(rows.rejected > 0 ? [skipped] : []), ...warnings].map(
    (text) => html`<p><strong>Warning:</strong> ${text}</p>`,
  );
  return (
    items.length > 0 && html`<div class="notice">${folded(items, WARNINGS_SHOWN, 'warning')}</div>`
  );
}

/** Says why a page has no values, unless a failure does. */
function adviceOf({ result, last, hasValues }: View): Markup | undefined {
  if (hasValues || result.priceFailure || last.holdings.length === 0) return undefined;
  return result.priceSource
    ? html`<p class="empty">No price in ${result.currency} was found, so there are no values.</p>`
    : html`<p class="empty">
        No prices. For values, pass <code>--prices defillama</code> or <code>--prices FILE</code>.
      </p>`;
}
