import type { Family } from '../family.js';
import type { Layout } from '../layout.js';

const TYPE = 'Transaction Type';

const bitcoin = (...types: string[]): string[] => types.map((type) => `Bitcoin ${type}`);

const TYPES = {
  column: TYPE,
  in: bitcoin('Buy', 'Recurring Buy', 'Boost', 'Deposit', 'Lightning Deposit'),
  out: bitcoin('Sale', 'Sell', 'Withdrawal', 'Lightning Withdrawal'),
};

const NOT_DONE = ['FAILED', 'CANCELED', 'CANCELLED', 'DECLINED'];

const IN_BITCOIN = { column: 'Currency', is: ['BTC'] };
const IN_DOLLARS = { column: 'Currency', isNot: ['BTC'] };

const TRANSACTIONS = {
  version: 2,
  name: 'Cash App',
  identifiedBy: [TYPE, 'Net Amount', 'Asset Type', 'Asset Price', 'Asset Amount'],
  time: { column: 'Date' },
  decimalMark: '.',
  id: 'Transaction ID',
  // Dollars are not counted, since a row may be paid from a linked card.
  postings: [
    {
      token: 'Asset Type',
      amount: 'Asset Amount',
      direction: TYPES,
      anySign: true,
      when: [IN_DOLLARS, { column: 'Asset Type', isNot: [''] }],
    },
    {
      token: 'Currency',
      amount: 'Net Amount',
      direction: TYPES,
      anySign: true,
      when: [IN_BITCOIN],
    },
  ],
  leaveOut: [{ column: TYPE, is: ['Stock *'] }],
  badRows: [
    {
      when: [{ column: 'Asset Type', is: [''] }, IN_DOLLARS, { column: TYPE, is: bitcoin('*') }],
      reason: 'this row is of bitcoin, but gives only an amount of dollars',
    },
  ],
  warnings: [
    {
      when: [IN_BITCOIN],
      text: 'where the currency is BTC, the net amount is assumed to be the whole change, with any fee inside',
    },
    { when: [{ column: TYPE, is: ['Stock *'] }], text: 'stocks are not counted' },
  ],
} satisfies Layout;

const WITH_STATUS = {
  ...TRANSACTIONS,
  identifiedBy: [...TRANSACTIONS.identifiedBy, 'Status'],
  leaveOut: [{ column: 'Status', is: NOT_DONE }, ...TRANSACTIONS.leaveOut],
  warnings: [
    ...TRANSACTIONS.warnings,
    {
      when: [
        { column: 'Status', isNot: ['COMPLETE', 'COMPLETED', ...NOT_DONE] },
        { column: TYPE, is: bitcoin('*') },
      ],
      text: 'this row is counted, though its status does not say that it is complete',
    },
  ],
} satisfies Layout;

export const CASH_APP: Family = {
  name: 'Cash App',
  platform: 'Cash App',
  layouts: [WITH_STATUS, TRANSACTIONS],
  // Cash App is American, so CST is not China's.
  complete: (layout, { cellsOf }) =>
    cellsOf('Date').some((time) => / C[SD]T$/.test(time))
      ? { ...layout, time: { ...layout.time, zone: 'America/Chicago' } }
      : layout,
};
