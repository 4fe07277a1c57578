import type { Band, Named, PageData } from '../../src/report/page-data.js';
import { amountOf, Chart, type Line } from './chart.js';
import { labelOf } from './colors.js';
import { element } from './dom.js';
import { stacked } from './stack.js';

/** The stack of the tokens' values, under the line of their total. */
export function showValue(section: HTMLElement, data: PageData): void {
  const { days, totals, unpriced, bands } = data;
  const [day, total, lack] = [
    element('time'),
    element('b'),
    element('span', { className: 'caution' }),
  ];
  const readouts = bands.map(() => element('b'));
  const hidden = new Set<Band>();
  const buttons = bands.map((band, at) =>
    toggleOf(band, readouts[at]!, (isShown) => {
      if (isShown) hidden.delete(band);
      else hidden.add(band);
      chart.setLines(linesOf());
    }),
  );
  const frame = element('div', { className: 'chart', role: 'img', ariaLabel: 'Value over time' });
  const legend = element('div', { className: 'legend' }, ...buttons);
  const widest = bands
    .flatMap(({ values }) => values)
    .reduce((most, value) => Math.max(most, value?.length ?? 0), 0);
  legend.style.setProperty('--figure-width', `${widest}ch`);
  section.append(element('p', { className: 'readout' }, day, total, lack), frame, legend);

  const linesOf = (): Line[] => {
    const shown = bands.filter((band) => !hidden.has(band));
    // With no total above it, a part of the stack can fill the chart.
    return [...stacked(shown, totals), ...(hidden.size === 0 ? totalLines(data) : [])];
  };
  const chart = new Chart(frame, {
    days,
    lines: linesOf(),
    onPoint(index) {
      const count = unpriced[index]!;
      day.textContent = days[index]!;
      total.textContent = `Total ${totals[index] ?? 'unknown'}`;
      lack.textContent = count > 0 ? `without ${count} unpriced` : '';
      bands.forEach(({ values }, at) => (readouts[at]!.textContent = values[index] ?? 'no price'));
    },
  });
}

function toggleOf(band: Named, readout: Element, onToggle: (isShown: boolean) => void): Element {
  const button = element('button', { ariaPressed: 'true' }, labelOf(band), readout);
  button.addEventListener('click', () => {
    const isShown = button.ariaPressed === 'false';
    button.ariaPressed = String(isShown);
    onToggle(isShown);
  });
  return button;
}

/** Whole and partial totals are two lines that never join, so that neither passes for the other. */
function totalLines({ totals, unpriced }: PageData): Line[] {
  const amountsIf = (isWhole: boolean): (number | null)[] =>
    totals.map((total, at) => ((unpriced[at] === 0) === isWhole ? amountOf(total) : null));
  return [
    { amounts: amountsIf(true), color: 'total', width: 2 },
    { amounts: amountsIf(false), color: 'caution', width: 2, isDashed: true },
  ];
}
