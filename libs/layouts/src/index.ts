import type { Layout } from './layout.js';
import { BINANCE } from './binance.js';
import { BITFINEX } from './bitfinex.js';
import { BYBIT } from './bybit.js';
import { COINBASE_PRO } from './coinbase-pro.js';
import { KRAKEN } from './kraken.js';

export type { Layout } from './layout.js';
export { MULTI_LEG_EXPORTS } from './multi-leg.js';

/** The exports that are known by their header. */
export const EXCHANGES: readonly Layout[] = [BINANCE, BITFINEX, BYBIT, COINBASE_PRO, KRAKEN];
