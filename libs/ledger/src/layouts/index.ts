import type { Layout } from '../layout/layout.js';
import { BINANCE } from './binance.js';
import { BITFINEX } from './bitfinex.js';
import { BYBIT } from './bybit.js';
import { COINBASE_PRO } from './coinbase-pro.js';
import { KRAKEN } from './kraken.js';

export const EXCHANGES: readonly Layout[] = [BINANCE, BITFINEX, BYBIT, COINBASE_PRO, KRAKEN];
