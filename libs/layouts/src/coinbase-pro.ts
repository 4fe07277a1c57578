import type { Layout } from './layout.js';

export const COINBASE_PRO: Layout = {
  version: 1,
  name: 'Coinbase Pro account',
  identifiedBy: ['amount/balance unit'],
  time: { column: ['time', 'Timestamp'], zone: 'UTC' },
  // Fees are rows of their own.
  postings: [{ token: 'amount/balance unit', amount: 'amount', direction: 'signed' }],
};
