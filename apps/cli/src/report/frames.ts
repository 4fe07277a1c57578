/* The sections that the page's script fills. */
import { html, type Markup } from './markup.js';
import { heading, unpricedNote } from './parts.js';
import type { View } from './view.js';

export function valueSection({ result, periods, hasValues }: View): Markup | undefined {
  // The allocation says all that there is to say of one period.
  if (!hasValues || periods.length < 2) return undefined;
  return html`<section id="value">
    <div class="heading">
      <h2>Value over time <small>${result.currency}</small></h2>
      <p class="hint mouse">Drag to zoom, double-click to reset</p>
    </div>
  </section>`;
}

export function holdingsSection({ last, day, hasValues, money }: View): Markup {
  const total =
    hasValues &&
    last.total &&
    html`<p class="total"><b>Total</b> ${unpricedNote(last)} <b>${money(last.total)}</b></p>`;
  return html`<section id="holdings">${heading('Holdings', day && `on ${day}`)} ${total}</section>`;
}

export function balancesSection({ periods }: View): Markup | undefined {
  if (periods.length === 0) return undefined;
  return html`<section id="balances">
    ${heading('Balance over time', 'each on its own scale')}
    <div class="cards"></div>
  </section>`;
}
