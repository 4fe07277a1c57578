import type { Family } from '../family.js';

export const COINBASE_WALLET_REPORT: Family = {
  name: 'Coinbase wallet report',
  platform: 'Coinbase',
  layouts: [],
};
