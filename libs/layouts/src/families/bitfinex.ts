import type { Family } from '../family.js';

export const BITFINEX: Family = {
  name: 'Bitfinex ledger',
  platform: 'Bitfinex',
  layouts: [
    {
      version: 1,
      name: 'Bitfinex ledger',
      identifiedBy: ['DESCRIPTION', 'CURRENCY', 'AMOUNT', 'BALANCE', 'DATE', 'WALLET'],
      // No format is set, since each user chooses the date order.
      time: { column: 'DATE' },
      postings: [{ token: 'CURRENCY', amount: 'AMOUNT', direction: 'signed' }],
      aliases: { UST: 'USDT', BAB: 'BCH' },
    },
  ],
};
