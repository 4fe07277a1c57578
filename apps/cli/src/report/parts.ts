/* Pieces of markup that several sections use. */
import type { Valuation } from '@ledgerfold/price-enricher';
import { counted, countUnpriced } from '../output/numbers.js';
import { html, type Markup } from './markup.js';

export function heading(title: string, aside?: string): Markup {
  return html`<div class="heading">
    <h2>${title} ${aside && html`<small>${aside}</small>`}</h2>
  </div>`;
}

/** Goes beside every total that is not whole. */
export function unpricedNote(valuation: Valuation): Markup | false {
  const count = countUnpriced(valuation);
  return (
    count > 0 &&
    html`<span class="caution">Leaves out ${counted(count, 'token')} with no price</span>`
  );
}

/** Shows the first items, and the rest on request, so that no list makes the page long. */
export function folded(items: readonly Markup[], shown: number, noun: string): Markup {
  // One further item takes no more room than the offer of it.
  if (items.length <= shown + 1) return html`${items}`;
  return html`${items.slice(0, shown)}
    <details class="more">
      <summary>${counted(items.length - shown, `more ${noun}`)}</summary>
      ${items.slice(shown)}
    </details>`;
}
