import type { Family } from '../family.js';

export const KUCOIN: Family = {
  name: 'KuCoin',
  platform: 'KuCoin',
  layouts: [],
};
