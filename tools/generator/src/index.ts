export { generateLedger, type LedgerOptions } from './generate.js';
export { generateTable, type TableTotals } from './generate-table.js';
export { layoutPathOf } from './layout-file.js';
export { Random } from './random.js';
export { KRAKEN_NAMES } from './recipes/fees.js';
export { DEFAULT_ROWS, SHAPES, type Shape } from './shapes.js';
export { TABLES, type TableShape } from './tables.js';
export { readTotals, type Totals } from './totals.js';
