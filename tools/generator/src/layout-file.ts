import { writeFileSync } from 'node:fs';
import { RECIPES, type Shape } from './shapes.js';

/** The file to pass as `--layout`, for a shape that ledgerfold does not know by its header. */
export function layoutPathOf(ledger: string, shape: Shape): string | undefined {
  return RECIPES[shape].layout && `${ledger}.layout.json`;
}

export function writeLayout(ledger: string, shape: Shape): void {
  const path = layoutPathOf(ledger, shape);
  if (path) writeFileSync(path, `${JSON.stringify(RECIPES[shape].layout, null, 2)}\n`);
}
