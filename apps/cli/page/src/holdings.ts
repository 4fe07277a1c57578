import type { PageData, TokenData } from '../../src/report/page-data.js';
import { colorsOf, swatch } from './colors.js';
import { element } from './dom.js';
import { listTokens } from './token-list.js';

const PAGE_SIZE = 25;
/** The table's columns after the token's name. With no prices, it has only the first. */
const COLUMNS = ['balance', 'price', 'value', 'share'] as const;
type Column = (typeof COLUMNS)[number];

export function showHoldings(section: HTMLElement, data: PageData): void {
  const table = section.querySelector('table')!;
  const headers = [...table.querySelectorAll('thead th')].slice(1);
  const colorOf = colorsOf(data);

  const rowOf = (token: TokenData): HTMLElement => {
    const name = element(
      'th',
      { scope: 'row' },
      swatch(colorOf(token)),
      element('bdi', {}, token.name),
    );
    const cells = headers.map((header, at) => {
      const column = COLUMNS[at]!;
      const cell = element('td', {}, figureOf(token.final[column], column));
      // A narrow screen has no header row.
      cell.dataset.label = header.textContent;
      return cell;
    });
    return element('tr', {}, name, ...cells);
  };

  const total = section.querySelector('#total');
  const totalText = total?.textContent ?? null;
  total?.replaceChildren(figureOf(totalText, 'value'));

  listTokens(section, data.tokens, PAGE_SIZE, (tokens) => {
    for (const column of COLUMNS) {
      const figures = tokens.map(({ final }) => final[column]);
      if (column === 'value') figures.push(totalText);
      const widest = Math.max(0, ...figures.map((figure) => partsOf(figure ?? '').fraction.length));
      table.style.setProperty(`--${column}-fraction`, `${widest}ch`);
    }
    table.tBodies[0]!.replaceChildren(...tokens.map(rowOf));
  });
}

/** Every digit, lined up on the decimal point. Those of a value past its cents are fainter. */
function figureOf(figure: string | null, column: Column): HTMLElement {
  if (figure === null) {
    return element('span', { className: 'missing' }, column === 'price' ? 'no price' : '-');
  }
  const className = /^-\d/.test(figure) ? 'negative' : '';
  if (column === 'share') return element('span', { className }, figure);

  const { whole, fraction } = partsOf(figure);
  const strong = column === 'value' && !/^-?0$/.test(whole) ? '.00'.length : fraction.length;
  const faint = element('span', { className: 'faint' }, fraction.slice(strong));
  const decimals = element('span', { className: 'fraction' }, fraction.slice(0, strong), faint);
  decimals.style.width = `var(--${column}-fraction)`;
  return element('span', { className }, whole, decimals);
}

function partsOf(figure: string): { whole: string; fraction: string } {
  const [whole = '', fraction = ''] = figure.split(/(?=\.)/);
  return { whole, fraction };
}
