/* The HTML containers that the page's script draws into. */
import type { History } from '@ledgerfold/portfolio';
import type { Valuation } from '@ledgerfold/price-enricher';
import { countUnpriced } from '../output/numbers.js';
import { CENTS, exact } from './figures.js';
import { html, type Markup } from './markup.js';

export function sectionsOf(history: History): Markup {
  const last = history.periods.at(-1);
  if (!last?.holdings.length) {
    return html`<section>
      <p class="empty">No transactions were counted, so there is nothing to chart.</p>
    </section>`;
  }
  return html`<noscript><p class="notice">The charts and the table need JavaScript.</p></noscript>
    ${valueSection(history)}
    <section id="balances">
      <div class="heading">
        <h2>Balance over time</h2>
        <p class="hint">Each token has its own scale</p>
      </div>
      <div class="cards"></div>
    </section>
    ${holdingsSection(last, history.currency)}`;
}

function valueSection({ periods, currency, priceSource, priceFailure }: History): Markup {
  if (periods.some(({ holdings }) => holdings.some(({ value }) => value))) {
    return html`<section id="value">
      <div class="heading">
        <h2>Value over time <small>${currency}</small></h2>
        <p class="hint mouse">Drag to zoom, double-click to reset</p>
      </div>
    </section>`;
  }
  const why =
    priceSource || priceFailure
      ? html`The source gave no price in ${currency} for any of these days.`
      : html`No prices. For values, pass <code>--prices defillama</code> or
          <code>--prices FILE</code>.`;
  return html`<section>
    <div class="heading"><h2>Value over time</h2></div>
    <p class="empty">${why}</p>
  </section>`;
}

function holdingsSection(last: Valuation, currency: string): Markup {
  const { day, total } = last;
  const isPartial = countUnpriced(last) > 0;
  const priced = [
    `Price (${currency})`,
    `Value (${currency})`,
    isPartial ? 'Share of priced' : 'Share',
  ];
  const columns = ['Token', 'Balance', ...(total ? priced : [])];
  const foot =
    total &&
    html`<tfoot>
      <tr>
        <th scope="row" colspan="3" class="${isPartial && 'caution'}">
          ${isPartial ? 'Partial total, of priced tokens only' : 'Total'}
        </th>
        <td id="total">${exact(total, CENTS)}</td>
        <td></td>
      </tr>
    </tfoot>`;
  return html`<section id="holdings">
    <div class="heading"><h2>Holdings on ${day}</h2></div>
    <div class="scroller">
      <table>
        <thead>
          <tr>
            ${columns.map((name) => html`<th scope="col">${name}</th>`)}
          </tr>
        </thead>
        <tbody></tbody>
        ${foot}
      </table>
    </div>
  </section>`;
}
