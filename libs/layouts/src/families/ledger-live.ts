import type { Family, RowRule } from '../family.js';
import type { Layout } from '../layout.js';

const ADDS = ['IN', 'REWARD', 'REWARD_PAYOUT', 'WITHDRAW'];

/** The amount has the fee inside. */
// prettier-ignore
const TAKES = [
  'OUT', 'FEES', 'REVEAL', 'CREATE', 'DELEGATE', 'REDELEGATE', 'UNDELEGATE', 'OPT_IN', 'OPT_OUT',
  'SLASH', 'LOCK', 'BURN', 'ASSOCIATE_TOKEN', 'CONTRACT_CALL', 'UPDATE_ACCOUNT',
];

/** The amount, if any, stays with the holder. */
// prettier-ignore
const TAKES_FEE = [
  'FREEZE', 'UNFREEZE', 'LEGACY_UNFREEZE', 'WITHDRAW_EXPIRE_UNFREEZE', 'UNDELEGATE_RESOURCE',
  'VOTE', 'BOND', 'UNBOND', 'WITHDRAW_UNBONDED', 'SET_CONTROLLER', 'NOMINATE', 'CHILL', 'REVOKE',
  'APPROVE', 'ACTIVATE', 'UNLOCK', 'STAKE', 'UNSTAKE', 'WITHDRAW_UNSTAKED',
];

/** The gas of an NFT's transfer has a `FEES` row of its own. */
const NFTS = ['NFT_IN', 'NFT_OUT'];

const COLUMNS = ['Operation Date', 'Currency Ticker', 'Operation Type', 'Operation Amount'];

const OPERATIONS = {
  version: 2,
  name: 'Ledger Live',
  identifiedBy: COLUMNS,
  time: { column: 'Operation Date', zone: 'UTC' },
  decimalMark: '.',
  id: 'Operation Hash',
  postings: [
    {
      token: 'Currency Ticker',
      amount: 'Operation Amount',
      direction: { column: 'Operation Type', in: ADDS, out: TAKES, none: [...TAKES_FEE, ...NFTS] },
    },
    {
      token: 'Currency Ticker',
      amount: 'Operation Fees',
      direction: { column: 'Operation Type', out: TAKES_FEE, none: [...ADDS, ...TAKES, ...NFTS] },
      optional: true,
    },
  ],
} as const satisfies Layout;

const FAILED: RowRule<'status' | 'type' | 'token' | 'fee'> = {
  name: 'ledger-live-failed',
  reads: {
    status: 'Status',
    type: 'Operation Type',
    token: 'Currency Ticker',
    fee: 'Operation Fees',
  },
  when: { column: 'Status', isNot: ['Confirmed'] },
  apply({ cells: { status, type, token, fee }, numberOf, warn }) {
    if (status.toLowerCase() !== 'failed') return 'its status is neither Confirmed nor Failed';
    // The fee of an incoming row is the sender's.
    if (!fee || [...ADDS, ...NFTS].includes(type.toUpperCase())) return [];
    warn('a failed operation is assumed to have cost its fee, and to have moved nothing else');
    const amount = numberOf(fee)?.negated();
    return amount ? [{ token, amount }] : 'its fee is not a number';
  },
};

export const LEDGER_LIVE: Family = {
  name: 'Ledger Live',
  platform: 'Ledger Live',
  layouts: [{ ...OPERATIONS, identifiedBy: [...COLUMNS, 'Status'], rule: FAILED.name }, OPERATIONS],
  rules: [FAILED],
};
