import type { Family } from '../family.js';

export const COINBASE: Family = {
  name: 'Coinbase',
  platform: 'Coinbase',
  layouts: [],
};
