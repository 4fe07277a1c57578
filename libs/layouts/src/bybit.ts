import type { Layout } from './layout.js';

export const BYBIT: Layout = {
  version: 1,
  name: 'Bybit funding',
  identifiedBy: ['Uid', 'QTY', 'Account Balance'],
  time: { column: 'Date & Time(UTC)' },
  postings: [{ token: 'Coin', amount: 'QTY', direction: 'signed' }],
};
