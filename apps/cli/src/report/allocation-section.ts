/* A ring of the largest holdings, beside a list that adds up to the total. */
import type { Decimal } from '@ledgerfold/core';
import type { Holding } from '@ledgerfold/price-enricher';
import { counted, shareOf, sumOf } from '../output/numbers.js';
import { ranked } from '../output/ranking.js';
import { percentOf } from './figures.js';
import { html, type Markup } from './markup.js';
import { heading, unpricedNote } from './parts.js';
import type { View } from './view.js';

interface Slice {
  readonly name: string;
  readonly value: Decimal;
  readonly color: string;
}

export function allocationSection(view: View): Markup | undefined {
  const { last, money } = view;
  const slices = view.hasValues ? slicesOf(view) : [];
  const held = slices.filter(({ value }) => value.sign > 0);
  if (held.length === 0) return undefined;
  const rows = slices.map(
    ({ name, value, color }) =>
      html`<li>
        <span class="name" title="${name}"><i class="swatch ${color}"></i><bdi>${name}</bdi></span>
        <span>${money(value)}</span> <b>${shareOf(value, last.total)}</b>
      </li>`,
  );
  return html`<section id="allocation">
    ${heading('Allocation', view.result.currency)}
    <div class="allocation">
      ${ringOf(held)}
      <ul>
        ${rows}
      </ul>
    </div>
    ${
      held.length < slices.length &&
      html`<p class="hint">The ring leaves out negative balances. Shares are of the net total.</p>`
    }
    ${unpricedNote(last)}
  </section>`;
}

function slicesOf({ last, namedTokens, colorOf }: View): Slice[] {
  const held = ranked(last.holdings.filter(({ value }) => value?.sign === 1));
  const owed = last.holdings.filter(({ value }) => value?.sign === -1);
  // No holding within "Other" is larger than one that is named.
  const firstOther = held.findIndex(({ token }) => !namedTokens.includes(token));
  const others = firstOther < 0 ? [] : held.splice(firstOther);
  const together = (holdings: Holding[], name: string, color: string): Slice[] => {
    const value = sumOf(holdings.map(({ value }) => value));
    return holdings.length > 0 ? [{ name, value, color }] : [];
  };
  return [
    ...held.map(({ token, value }) => ({ name: token, value: value!, color: colorOf(token) })),
    ...together(others, counted(others.length, 'other'), 'other'),
    ...together(owed, 'Negative', 'owed'),
  ];
}

/** Each slice is one dash on a circle whose length counts as 100. */
function ringOf(slices: readonly Slice[]): Markup {
  const whole = sumOf(slices.map(({ value }) => value));
  let start = 0;
  const arcs = slices.map(({ name, value, color }) => {
    const length = percentOf(value, whole);
    const dashes = `0 ${start.toFixed(3)} ${length.toFixed(3)} 100`;
    start += length;
    return html`<circle class="${color}" r="40" pathLength="100" stroke-dasharray="${dashes}">
      <title>${name}</title>
    </circle>`;
  });
  return html`<svg viewBox="-50 -50 100 100" role="img" aria-label="Allocation">${arcs}</svg>`;
}
