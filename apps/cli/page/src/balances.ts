import type { BalanceSeries, PageData } from '../../src/report/page-data.js';
import { amountOf, Chart } from './chart.js';
import { labelOf } from './colors.js';
import { element } from './dom.js';
import { listTokens } from './token-list.js';

const PAGE_SIZE = { wide: 6, narrow: 2 };

/** A chart for each token, since balances of different tokens share no unit. */
export function showBalances(section: HTMLElement, data: PageData): void {
  const cards = section.querySelector('.cards')!;
  let charts: Chart[] = [];
  listTokens(section.querySelector('.heading')!, data.balances, PAGE_SIZE, (tokens) => {
    for (const chart of charts) chart.destroy();
    cards.replaceChildren();
    charts = tokens.map((token) => addCard(cards, token, data.days));
  });
}

function addCard(cards: Element, token: BalanceSeries, days: readonly string[]): Chart {
  const figures = balancesOf(token, days);
  const [day, readout] = [element('time'), element('b')];
  const ariaLabel = `Balance of ${token.name} over time`;
  const frame = element('div', { className: 'chart', role: 'img', ariaLabel });
  cards.append(
    element('figure', {}, element('figcaption', {}, labelOf(token), day, readout), frame),
  );
  return new Chart(frame, {
    days,
    lines: [
      {
        amounts: figures.map(amountOf),
        color: token.color,
        width: 1.5,
        fill: 'faint',
        isStepped: true,
      },
    ],
    onPoint(index) {
      day.textContent = days[index]!;
      readout.textContent = figures[index]!;
    },
  });
}

function balancesOf({ steps }: BalanceSeries, days: readonly string[]): string[] {
  const changes = new Map(steps);
  let balance = '0';
  return days.map((_, index) => (balance = changes.get(index) ?? balance));
}
