import type { Family } from '../family.js';

export const BITPANDA: Family = {
  name: 'Bitpanda',
  platform: 'Bitpanda',
  layouts: [],
};
