import type { Family } from '../family.js';

export const OKX: Family = {
  name: 'OKX',
  platform: 'OKX',
  layouts: [],
};
