import { tokenReader } from './fields/token.js';
import type { Layout } from './layout/layout.js';
import loadFamilies from './layout/load-families.cjs';
import { tokenNamesOf } from './plan/bind-layout.js';

/**
 * Gives the other names under which some layouts count a token, as Kraken's counts `XXBT` under
 * `BTC`. The token is as `normalToken` spells it. Default: every built-in layout.
 */
export function usualNamesOf(
  token: string,
  layouts: readonly Layout[] = loadFamilies().flatMap((family) => family.layouts),
): string[] {
  const names = new Set(layouts.map((layout) => tokenReader(tokenNamesOf(layout))(token)));
  return [...names].filter((name): name is string => typeof name === 'string' && name !== token);
}
