/* Deposits and withdrawals are separate exports, and no row says which it is in. */
import type { Family } from '../family.js';
import type { Layout } from '../layout.js';

const COLUMNS = ['Coin', 'Amount', 'Address', 'TXID', 'Status'];

/** The older exports have this column in both directions. */
const OLD_FEE = 'TransactionFee';

const DEPOSITS: Layout = {
  version: 2,
  name: 'Binance deposits',
  covers: 'transfers',
  // The newest export has two-digit years and names no zone.
  time: { column: ['Date(UTC)', 'Date', 'Time'], format: 'YY-MM-DD' },
  decimalMark: '.',
  id: 'TXID',
  postings: [{ token: 'Coin', amount: 'Amount', direction: 'in' }],
  leaveOut: [{ column: 'Status', isNot: ['Completed'] }],
};

const OLD_DEPOSITS: Layout = {
  ...DEPOSITS,
  warnings: [
    {
      when: [{ column: OLD_FEE, isZero: false }],
      text: "a deposit's fee is assumed to be the sender's, and is not taken",
    },
  ],
};

function withdrawals(fee: string): Layout {
  return {
    ...DEPOSITS,
    name: 'Binance withdrawals',
    postings: [{ token: 'Coin', amount: 'Amount', direction: 'out', fee }],
  };
}

const EITHER = { ...withdrawals(OLD_FEE), identifiedBy: [...COLUMNS, OLD_FEE, 'SourceAddress'] };

export const BINANCE_TRANSFERS: Family = {
  name: 'Binance transfers',
  platform: 'Binance',
  layouts: [
    EITHER,
    { ...withdrawals('Fee'), identifiedBy: [...COLUMNS, 'Network', 'Fee'] },
    { ...DEPOSITS, identifiedBy: [...COLUMNS, 'Network'] },
  ],
  // Such a table is some other ledger, or would pass for deposits though it has fees.
  excludedBy: ['Type', 'Transaction Type', 'Direction', 'Side', 'Network Fee'],
  complete(layout, _table, { direction }) {
    if (layout !== EITHER || direction === 'out') return layout;
    if (direction === 'in') return { ...OLD_DEPOSITS, identifiedBy: EITHER.identifiedBy };
    return {
      lacks: 'direction',
      reason: 'this Binance export does not say whether it lists deposits or withdrawals',
    };
  },
};
