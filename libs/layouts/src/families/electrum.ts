import type { Family } from '../family.js';

export const ELECTRUM: Family = {
  name: 'Electrum',
  platform: 'Electrum',
  layouts: [],
};
