/* A colour is the name of a custom property, which the style sheet sets for light and for dark. */
import type { PageData, TokenData } from '../../src/report/page-data.js';
import { element } from './dom.js';

/** A token with a line in the chart of value has that line's colour everywhere. */
export function colorsOf({ tokens }: PageData): (token: TokenData) => string {
  const lines = tokens.filter(({ values }) => values);
  return (token) => (token.values ? `--line-${lines.indexOf(token) + 1}` : '--line-other');
}

/** For a canvas, which knows no custom properties. */
export function resolved(color: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(color);
}

export function swatch(color: string): HTMLElement {
  const created = element('i', { className: 'swatch' });
  created.style.color = `var(${color})`;
  return created;
}
