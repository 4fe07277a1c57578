import type { Family } from '../family.js';

export const KRAKEN_TRADES: Family = {
  name: 'Kraken trades',
  platform: 'Kraken',
  layouts: [],
};
