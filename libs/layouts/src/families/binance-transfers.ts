import type { Family } from '../family.js';

export const BINANCE_TRANSFERS: Family = {
  name: 'Binance transfers',
  platform: 'Binance',
  layouts: [],
};
