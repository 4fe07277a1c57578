import type { Family } from '../family.js';

export const COINBASE_PRO_FILLS: Family = {
  name: 'Coinbase Pro fills',
  platform: 'Coinbase Pro',
  layouts: [],
};
