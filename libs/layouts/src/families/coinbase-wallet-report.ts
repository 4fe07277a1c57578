import type { Family } from '../family.js';

export const COINBASE_WALLET_REPORT: Family = {
  name: 'Coinbase wallet report',
  platform: 'Coinbase',
  layouts: [
    {
      version: 2,
      name: 'Coinbase wallet report',
      identifiedBy: ['Balance', 'Instantly Exchanged', 'Transfer Total'],
      time: { column: 'Timestamp' },
      decimalMark: '.',
      // The money side of a trade is in the report of the wallet that paid, if one did.
      postings: [{ token: 'Currency', amount: 'Amount', direction: 'signed' }],
      balances: [{ token: 'Currency', amount: 'Balance' }],
      leaveOut: [{ column: 'Amount', is: [''] }],
    },
  ],
  complete(layout, { header }) {
    // The name goes on with a link.
    const id = header.find((name) => name.startsWith('Coinbase ID'));
    return id ? { ...layout, id } : layout;
  },
};
