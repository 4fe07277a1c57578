export { enrichPrices, type EnrichedValuation, type EnrichOptions } from './enrich-prices.js';
export { openPriceSource, type PriceSourceOptions } from './open-price-source.js';
export type { Day, NoQuote, PriceDay, PriceQuery, PriceSource, Quote } from './price-source.js';
export { findPriceFiles } from './price-specs.js';
export {
  valueBalances,
  type Balance,
  type Holding,
  type Snapshot,
  type Valuation,
  type ValuationOptions,
  type ValuationReport,
} from './value-balances.js';
