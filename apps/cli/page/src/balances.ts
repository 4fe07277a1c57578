import type { PageData, TokenData } from '../../src/report/page-data.js';
import { Chart } from './chart.js';
import { colorsOf, swatch } from './colors.js';
import { element } from './dom.js';
import { listTokens } from './token-list.js';

const PAGE_SIZE = 6;

/** A chart for each token, since balances of different tokens share no unit. */
export function showBalances(section: HTMLElement, data: PageData): void {
  const cards = section.querySelector('.cards')!;
  const colorOf = colorsOf(data);
  let charts: Chart[] = [];
  listTokens(section, data.tokens, PAGE_SIZE, (tokens) => {
    for (const chart of charts) chart.destroy();
    cards.replaceChildren();
    charts = tokens.map((token) => addCard(cards, token, colorOf(token), data.days));
  });
}

function addCard(cards: Element, token: TokenData, color: string, days: readonly string[]): Chart {
  const figures = balancesOf(token, days);
  const [day, readout] = [element('time'), element('b')];
  const name = element('span', {}, swatch(color), element('bdi', {}, token.name));
  const ariaLabel = `Balance of ${token.name} over time`;
  const frame = element('div', { className: 'chart', role: 'img', ariaLabel });
  cards.append(element('figure', {}, element('figcaption', {}, name, day, readout), frame));
  return new Chart(frame, {
    days,
    lines: [{ figures, color, width: 1.5, isFilled: true, isStepped: true }],
    onPoint(index) {
      day.textContent = days[index]!;
      readout.textContent = figures[index]!;
    },
  });
}

function balancesOf({ steps }: TokenData, days: readonly string[]): string[] {
  const changes = new Map(steps);
  let balance = '0';
  return days.map((_, index) => (balance = changes.get(index) ?? balance));
}
