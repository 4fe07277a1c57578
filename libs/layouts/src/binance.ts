import type { Layout } from './layout.js';

export const BINANCE: Layout = {
  version: 1,
  name: 'Binance statement',
  identifiedBy: ['Operation', 'Coin', 'Change'],
  // The newer export has two-digit years and names no zone.
  time: { column: ['UTC_Time', 'Time'], format: 'YY-MM-DD' },
  postings: [{ token: 'Coin', amount: 'Change', direction: 'signed' }],
};
