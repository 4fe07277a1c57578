import type { Family } from '../family.js';
import type { Layout } from '../layout.js';

const UNIT = 'amount/balance unit';

const STATEMENT: Layout = {
  version: 2,
  name: 'Coinbase Pro account',
  time: { column: ['time', 'Timestamp'], zone: 'UTC' },
  // Fees are rows of their own.
  postings: [{ token: UNIT, amount: 'amount', direction: 'signed' }],
};

/** Each column of ids is empty in some rows, but equal transactions leave different balances. */
const WITH_BALANCES: Layout = { ...STATEMENT, id: 'balance' };

export const COINBASE_PRO_ACCOUNT: Family = {
  name: 'Coinbase Pro account',
  platform: 'Coinbase Pro',
  layouts: [
    {
      ...WITH_BALANCES,
      identifiedBy: [UNIT, 'balance', 'portfolio'],
      balances: [{ token: UNIT, amount: 'balance', wallet: ['portfolio'] }],
    },
    {
      ...WITH_BALANCES,
      identifiedBy: [UNIT, 'balance'],
      balances: [{ token: UNIT, amount: 'balance' }],
    },
    { ...STATEMENT, identifiedBy: [UNIT] },
  ],
};
