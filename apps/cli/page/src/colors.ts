/* A colour is a class and a custom property of one name, which the style sheet sets for light and dark. */
import type { Named } from '../../src/report/page-data.js';
import { element } from './dom.js';

/** For a canvas, which knows no custom properties. */
export function resolved(color: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${color}`);
}

/** A name, after a dot of its colour. */
export function labelOf({ name, color }: Named): HTMLElement {
  const swatch = element('i', { className: `swatch ${color}` });
  return element('span', { className: 'name', title: name }, swatch, element('bdi', {}, name));
}
