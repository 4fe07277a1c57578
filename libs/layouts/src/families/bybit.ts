import type { Family } from '../family.js';
import type { Layout } from '../layout.js';
import { withEarnWarning } from '../parts.js';

const FUNDING = {
  version: 2,
  name: 'Bybit funding',
  time: { column: 'Date & Time(UTC)' },
  postings: [{ token: 'Coin', amount: 'QTY', direction: 'signed' }],
  balances: [{ token: 'Coin', amount: 'Account Balance' }],
} satisfies Layout;

/** `Change` has the fee inside, and each side of a trade has a row. `Quantity` may count contracts. */
const UNIFIED = {
  version: 2,
  name: 'Bybit unified',
  time: { column: 'Time', zone: 'UTC' },
  decimalMark: '.',
  empty: ['--'],
  postings: [{ token: 'Currency', amount: 'Change', direction: 'signed', optional: true }],
  balances: [{ token: 'Currency', amount: 'Wallet Balance' }],
} satisfies Layout;

const UNIFIED_NAMES = ['Contract', 'Cash Flow', 'Change', 'Wallet Balance'];

export const BYBIT: Family = {
  name: 'Bybit',
  platform: 'Bybit',
  layouts: [
    { ...FUNDING, identifiedBy: ['Uid', 'QTY', 'Account Balance'] },
    {
      ...FUNDING,
      identifiedBy: ['Date & Time(UTC)', 'Coin', 'QTY', 'Type', 'Account Balance', 'Description'],
    },
    { ...UNIFIED, identifiedBy: [...UNIFIED_NAMES, 'Trade ID'], id: 'Trade ID' },
    { ...UNIFIED, identifiedBy: UNIFIED_NAMES },
    {
      version: 2,
      name: 'Bybit spot',
      identifiedBy: ['Type', 'Coin', 'Amount', 'Wallet Balance', 'Time(UTC)'],
      time: { column: 'Time(UTC)' },
      postings: [
        {
          token: 'Coin',
          amount: 'Amount',
          // A user's own ledger may have these columns too, and withdrawals with no sign.
          direction: { column: 'Type', out: ['Withdrawal', 'Withdraw'], signed: ['*'] },
        },
      ],
      balances: [{ token: 'Coin', amount: 'Wallet Balance' }],
    },
  ],
  complete: (layout, table) =>
    withEarnWarning(layout, table, layout.name === FUNDING.name ? 'Description' : 'Type', [
      '*subscription*',
      '*auto-earn*',
    ]),
};
