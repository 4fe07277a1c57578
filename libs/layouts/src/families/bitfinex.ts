import type { Family } from '../family.js';
import type { Layout } from '../layout.js';

const COLUMNS = ['DESCRIPTION', 'CURRENCY', 'AMOUNT', 'BALANCE', 'DATE', 'WALLET'];

const LEDGER: Layout = {
  version: 2,
  name: 'Bitfinex ledger',
  // No format is set, since each user chooses the date order.
  time: { column: 'DATE' },
  postings: [{ token: 'CURRENCY', amount: 'AMOUNT', direction: 'signed' }],
  balances: [{ token: 'CURRENCY', amount: 'BALANCE', wallet: ['WALLET'] }],
  aliases: { UST: 'USDT', BAB: 'BCH' },
};

export const BITFINEX: Family = {
  name: 'Bitfinex ledger',
  platform: 'Bitfinex',
  layouts: [
    { ...LEDGER, identifiedBy: ['#', ...COLUMNS], id: '#' },
    { ...LEDGER, identifiedBy: COLUMNS },
  ],
};
