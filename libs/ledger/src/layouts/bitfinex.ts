import type { Layout } from '../layout/layout.js';

export const BITFINEX: Layout = {
  version: 1,
  name: 'Bitfinex ledger',
  identifiedBy: ['DESCRIPTION', 'CURRENCY', 'AMOUNT', 'BALANCE', 'DATE', 'WALLET'],
  // No format: each user chooses the order of a date's parts.
  time: { column: 'DATE' },
  postings: [{ token: 'CURRENCY', amount: 'AMOUNT', direction: 'signed' }],
  aliases: { UST: 'USDT', BAB: 'BCH' },
};
