import type { Family } from '../family.js';

export const LEDGER_LIVE: Family = {
  name: 'Ledger Live',
  platform: 'Ledger Live',
  layouts: [],
};
