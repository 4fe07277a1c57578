import type { Family } from '../family.js';

export const COINBASE_PRO_FILLS: Family = {
  name: 'Coinbase Pro fills',
  platform: 'Coinbase Pro',
  layouts: [
    {
      version: 2,
      name: 'Coinbase Pro fills',
      identifiedBy: ['size unit', 'price/fee/total unit'],
      covers: 'trades',
      time: { column: 'created at', zone: 'UTC' },
      decimalMark: '.',
      id: 'trade id',
      postings: [
        {
          token: 'size unit',
          amount: 'size',
          direction: { column: 'side', in: ['BUY'], out: ['SELL'] },
        },
        // The fee is inside.
        { token: 'price/fee/total unit', amount: 'total', direction: 'signed' },
      ],
    },
  ],
};
