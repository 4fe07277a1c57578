import type { Family } from '../family.js';

export const BINANCE_STATEMENT: Family = {
  name: 'Binance statement',
  platform: 'Binance',
  layouts: [
    {
      version: 1,
      name: 'Binance statement',
      identifiedBy: ['Operation', 'Coin', 'Change'],
      // The newer export has two-digit years and names no zone.
      time: { column: ['UTC_Time', 'Time'], format: 'YY-MM-DD' },
      postings: [{ token: 'Coin', amount: 'Change', direction: 'signed' }],
    },
  ],
};
