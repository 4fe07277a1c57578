import type { PageData } from '../../src/report/page-data.js';
import { Chart, type Line } from './chart.js';
import { colorsOf, swatch } from './colors.js';
import { element } from './dom.js';

/** A line, and what the legend says of it. */
interface Entry extends Line {
  readonly name: string;
  readonly describe: (index: number) => string;
}

export function showValue(section: HTMLElement, data: PageData): void {
  const entries = [...totalEntries(data), ...tokenEntries(data)];
  const day = element('time');
  const lack = element('span', { className: 'caution' });
  const legend = element('div', { className: 'legend' }, element('p', {}, day, lack));
  const frame = element('div', { className: 'chart', role: 'img', ariaLabel: 'Value over time' });
  section.append(legend, frame);

  const readouts = entries.map((entry) => {
    const readout = element('b');
    const name = element('span', {}, swatch(entry.color), element('bdi', {}, entry.name));
    const button = element('button', { ariaPressed: 'true', title: 'Show or hide' }, name, readout);
    button.addEventListener('click', () => {
      const show = button.ariaPressed === 'false';
      button.ariaPressed = String(show);
      chart.setShown(entry, show);
    });
    legend.append(button);
    return { readout, entry };
  });
  const chart = new Chart(frame, {
    days: data.days,
    lines: entries.toReversed(),
    onPoint(index) {
      day.textContent = data.days[index]!;
      lack.textContent = data.unpriced[index] ? `${data.unpriced[index]} unpriced` : '';
      for (const { readout, entry } of readouts) readout.textContent = entry.describe(index);
    },
  });
}

/** Whole and partial totals are two lines that never join, so that neither passes for the other. */
function totalEntries({ totals, unpriced }: PageData): Entry[] {
  const whole = totals.map((total, at) => (unpriced[at] === 0 ? total : null));
  const partial = totals.map((total, at) => (unpriced[at] === 0 ? null : total));
  const entries: Entry[] = [
    {
      name: 'Total',
      figures: whole,
      color: '--total',
      width: 2.5,
      isFilled: true,
      describe: (at) => whole[at] ?? 'unknown',
    },
    {
      name: 'Partial total',
      figures: partial,
      color: '--caution',
      width: 2.5,
      isDashed: true,
      describe: (at) => partial[at] ?? '-',
    },
  ];
  return entries.filter(({ figures }) => figures.some(Boolean));
}

function tokenEntries(data: PageData): Entry[] {
  const colorOf = colorsOf(data);
  return data.tokens.flatMap((token) => {
    const { name, values, steps } = token;
    if (!values) return [];
    const describe = (at: number): string =>
      values[at] ?? (at < steps[0]![0] ? 'not held' : 'no price');
    return { name, figures: values, color: colorOf(token), width: 1.5, describe };
  });
}
