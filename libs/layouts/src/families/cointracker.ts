import type { Family } from '../family.js';

export const COINTRACKER: Family = {
  name: 'CoinTracker',
  platform: 'CoinTracker',
  layouts: [],
};
