import type { PageData, Row } from '../../src/report/page-data.js';
import { labelOf } from './colors.js';
import { element } from './dom.js';
import { listTokens } from './token-list.js';

const PAGE_SIZE = { wide: 15, narrow: 10 };
/** Later decimals are fainter, so that a token with 18 does not hide the rest. */
const STRONG_DECIMALS = 8;

export function showHoldings(section: HTMLElement, { holdings, currency }: PageData): void {
  const heading = section.querySelector('.heading')!;
  heading.after(tableOf(holdings, currency, heading));
}

/** An account's table is made when it is first opened, since there may be thousands. */
export function showAccounts(section: HTMLElement, { accounts, currency }: PageData): void {
  section.querySelectorAll('.account').forEach((account, at) => {
    const fill = (): void => account.append(tableOf(accounts[at]!, currency, account));
    account.addEventListener('toggle', fill, { once: true });
  });
}

/** `controls` gets the search and the buttons of a long table. */
function tableOf(rows: readonly Row[], currency: string | undefined, controls: Element): Element {
  const priced = currency ? [`Price (${currency})`, `Value (${currency})`, 'Share'] : [];
  const headers = ['Token', 'Balance', ...priced].map((name) =>
    element('th', { scope: 'col' }, name),
  );
  const body = element('tbody');
  const head = element('thead', {}, element('tr', {}, ...headers));
  const table = element('table', { className: currency ? 'valued' : '' }, head, body);
  listTokens(controls, rows, PAGE_SIZE, (shown) => {
    for (const column of ['balance', 'price'] as const) {
      const widths = shown.map((row) => partsOf(row[column] ?? '').fraction.length);
      table.style.setProperty(`--${column}-fraction`, `${Math.max(0, ...widths)}ch`);
    }
    body.replaceChildren(...shown.map((row) => rowOf(row, currency !== undefined)));
  });
  return element('div', { className: 'scroller' }, table);
}

function rowOf(row: Row, hasValues: boolean): HTMLElement {
  const { balance, price, value, share } = row;
  const cells = {
    balance: aligned(balance),
    ...(hasValues && {
      price: price === null ? '' : aligned(price),
      value: value ?? element('span', { className: 'missing' }, balance === '0' ? '-' : 'no price'),
      share: share ?? '',
    }),
  };
  return element(
    'tr',
    { className: balance.startsWith('-') ? 'negative' : '' },
    element('th', { scope: 'row' }, labelOf(row)),
    ...Object.entries(cells).map(([className, cell]) => element('td', { className }, cell)),
  );
}

/** Every digit, lined up on the decimal point. */
function aligned(figure: string): HTMLElement {
  const { whole, fraction } = partsOf(figure);
  const strong = '.'.length + STRONG_DECIMALS;
  const faint = element('span', { className: 'faint' }, fraction.slice(strong));
  const decimals = element('span', { className: 'fraction' }, fraction.slice(0, strong), faint);
  return element('span', {}, whole, decimals);
}

function partsOf(figure: string): { whole: string; fraction: string } {
  const [whole = '', fraction = ''] = figure.split(/(?=\.)/);
  return { whole, fraction };
}
