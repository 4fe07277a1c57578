import type { Family } from '../family.js';

export const BINANCE_TRADES: Family = {
  name: 'Binance trades',
  platform: 'Binance',
  layouts: [],
};
