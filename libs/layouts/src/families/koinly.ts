import type { Family } from '../family.js';

export const KOINLY: Family = {
  name: 'Koinly',
  platform: 'Koinly',
  layouts: [],
};
