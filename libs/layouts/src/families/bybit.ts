import type { Family } from '../family.js';

export const BYBIT: Family = {
  name: 'Bybit',
  platform: 'Bybit',
  layouts: [
    {
      version: 1,
      name: 'Bybit funding',
      identifiedBy: ['Uid', 'QTY', 'Account Balance'],
      time: { column: 'Date & Time(UTC)' },
      postings: [{ token: 'Coin', amount: 'QTY', direction: 'signed' }],
    },
  ],
};
