export { generateLedger, type LedgerOptions } from './generate.js';
export { Random } from './random.js';
export { DEFAULT_ROWS, SHAPES, type Shape } from './shapes.js';
export { readTotals, type Totals } from './totals.js';
