import type { Family } from '../family.js';

export const COINTRACKING: Family = {
  name: 'CoinTracking',
  platform: 'CoinTracking',
  layouts: [],
};
