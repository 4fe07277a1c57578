import type { Family } from '../family.js';

export const CASH_APP: Family = {
  name: 'Cash App',
  platform: 'Cash App',
  layouts: [],
};
