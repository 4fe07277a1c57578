import type { Family } from '../family.js';

export const COINBASE_PRO_ACCOUNT: Family = {
  name: 'Coinbase Pro account',
  platform: 'Coinbase Pro',
  layouts: [
    {
      version: 1,
      name: 'Coinbase Pro account',
      identifiedBy: ['amount/balance unit'],
      time: { column: ['time', 'Timestamp'], zone: 'UTC' },
      // Fees are rows of their own.
      postings: [{ token: 'amount/balance unit', amount: 'amount', direction: 'signed' }],
    },
  ],
};
