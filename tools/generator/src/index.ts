export { generateLedger, type LedgerOptions } from './generate.js';
export { DEFAULT_ROWS, SHAPES, type Shape } from './shapes.js';
export { readTotals, type Totals } from './totals.js';
