import type { Named } from '../../src/report/page-data.js';
import { element } from './dom.js';

/** Shows a page of tokens at a time. Where there are more, adds a search and buttons to `parent`. */
export function listTokens<Token extends Named>(
  parent: Element,
  tokens: readonly Token[],
  pageSizes: { wide: number; narrow: number },
  show: (tokens: readonly Token[]) => void,
): void {
  const pageSize = matchMedia('(max-width: 640px)').matches ? pageSizes.narrow : pageSizes.wide;
  if (tokens.length <= pageSize) return show(tokens);

  const search = element('input', {
    type: 'search',
    placeholder: 'Find a token',
    ariaLabel: 'Find a token',
  });
  const status = element('output');
  const previous = element('button', { ariaLabel: 'Previous tokens' }, '‹');
  const next = element('button', { ariaLabel: 'Next tokens' }, '›');
  const controls = element('div', { className: 'controls' }, search, status, previous, next);
  parent.append(controls);

  let start = 0;
  const turnTo = (index: number): void => {
    start = index;
    const found = matching(tokens, search.value);
    const end = Math.min(start + pageSize, found.length);
    status.value = found.length > 0 ? `${start + 1}–${end} of ${found.length}` : 'No match';
    previous.disabled = start === 0;
    next.disabled = end === found.length;
    show(found.slice(start, end));
  };
  search.addEventListener('input', () => turnTo(0));
  previous.addEventListener('click', () => turnTo(start - pageSize));
  next.addEventListener('click', () => turnTo(start + pageSize));
  turnTo(0);
}

/** The very name comes first, however many others contain it. */
function matching<Token extends Named>(tokens: readonly Token[], text: string): Token[] {
  const wanted = text.trim().toUpperCase();
  return tokens
    .filter(({ name }) => name.includes(wanted))
    .sort((a, b) => Number(b.name === wanted) - Number(a.name === wanted));
}
