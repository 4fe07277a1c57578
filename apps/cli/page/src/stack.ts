import type { Band } from '../../src/report/page-data.js';
import { amountOf, type Line } from './chart.js';

/**
 * Piles positive values up from zero, and negative ones down from it. Each area reaches from zero to
 * its band's far edge, so the outer ones come first and the inner ones cover them.
 */
export function stacked(bands: readonly Band[], totals: readonly (string | null)[]): Line[] {
  return [Math.max, Math.min].flatMap((onThisSide) => {
    // A day with no price at all is a gap.
    let edge: Line['amounts'] = totals.map((total) => (total === null ? null : 0));
    const areas = bands.flatMap(({ values, color }): Line | [] => {
      const sizes = values.map((value) => onThisSide(amountOf(value) ?? 0, 0));
      if (!sizes.some(Boolean)) return [];
      edge = edge.map((inner, at) => (inner === null ? null : inner + sizes[at]!));
      return { amounts: edge, color, width: 0, fill: 'solid' };
    });
    return areas.reverse();
  });
}
