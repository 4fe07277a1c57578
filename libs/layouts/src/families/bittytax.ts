import type { Family } from '../family.js';

export const BITTYTAX: Family = {
  name: 'BittyTax',
  platform: 'BittyTax',
  layouts: [],
};
