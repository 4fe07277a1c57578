import type { Family } from '../family.js';

export const BITVAVO: Family = {
  name: 'Bitvavo',
  platform: 'Bitvavo',
  layouts: [],
};
