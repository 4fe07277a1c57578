import type { Family, Table } from '../family.js';
import type { Layout, PostingLayout } from '../layout.js';

const TYPE = 'Transaction Type';
const [STAKE, UNSTAKE] = ['transfer(stake)', 'transfer(unstake)'];

const TRADES = ['buy', 'sell'];
const TRANSFERS = ['transfer', STAKE, UNSTAKE];
const ADDS = ['deposit', 'reward', 'rewards'];

const IS_FIAT = { column: 'Asset class', is: ['Fiat'] };
const IS_ASSET = { column: 'Asset class', isNot: ['Fiat'] };
const IS_DEPOSIT = { column: TYPE, is: ['deposit'] };
const HAS_FEE = { column: 'Fee', isZero: false };

const ASSET = { token: 'Asset', amount: 'Amount Asset' };
const FIAT = { token: 'Fiat', amount: 'Amount Fiat' };
const FEE = { token: 'Fee asset', amount: 'Fee', direction: 'out', optional: true } as const;

/** The currencies that a trade can be paid in. */
const CURRENCIES = ['EUR', 'USD', 'CHF', 'GBP', 'TRY', 'PLN', 'HUF', 'CZK', 'SEK', 'DKK', 'RON'];

/** A row that is no trade moves its fiat or its asset. An asset's fiat amount is only its value. */
const MOVES = [
  { cell: ASSET, when: IS_ASSET },
  { cell: FIAT, when: IS_FIAT },
].flatMap(({ cell, when }): PostingLayout[] => [
  {
    ...cell,
    direction: { column: TYPE, in: ADDS, out: ['withdrawal'], none: [...TRADES, ...TRANSFERS] },
    when: [when],
  },
  {
    ...cell,
    direction: { column: 'In/Out', in: ['incoming'], out: ['outgoing'] },
    when: [when, { column: TYPE, is: TRANSFERS }],
  },
]);

const HISTORY = {
  version: 2,
  name: 'Bitpanda',
  identifiedBy: ['In/Out', 'Amount Fiat', 'Amount Asset', 'Asset class'],
  time: { column: 'Timestamp' },
  decimalMark: '.',
  empty: ['-'],
  id: 'Transaction ID',
  postings: [
    // A trade's `In/Out` is that of its fiat.
    { ...ASSET, direction: { column: TYPE, in: ['buy'], out: ['sell'], none: ['*'] } },
    { ...FIAT, direction: { column: TYPE, in: ['sell'], out: ['buy'], none: ['*'] } },
    ...MOVES,
    { ...FEE, when: [{ column: TYPE, is: ['withdrawal'] }] },
    { ...FEE, when: [IS_DEPOSIT, IS_FIAT] },
  ],
  warnings: [
    {
      when: [HAS_FEE, IS_DEPOSIT, IS_FIAT],
      text: 'the fee of a fiat deposit is assumed to come off its amount',
    },
    {
      when: [HAS_FEE, IS_DEPOSIT, IS_ASSET],
      text: 'the amount of a deposit of coins is assumed to be what arrived after its fee',
    },
    {
      when: [
        { column: 'Fee asset', isNot: ['', ...CURRENCIES] },
        HAS_FEE,
        { column: TYPE, isNot: ['deposit', 'withdrawal'] },
      ],
      text: 'this fee in coins is not counted, as it is assumed to be inside the amount or to have a row of its own',
    },
    {
      when: [{ column: TYPE, is: [STAKE, UNSTAKE] }],
      text: "staking is assumed to leave the balance as it is; compare the staked coins with the app's",
    },
  ],
} satisfies Family['layouts'][number];

const TAX: NonNullable<Layout['warnings']>[number] = {
  when: [{ column: 'Tax Fiat', isZero: false }],
  text: 'the tax is not counted, as the fiat amount is assumed to allow for it',
};

/** Whether a staking row has a plain transfer as its other half, so that the two must cancel. */
function pairsStakingWithTransfers({ cellsOf }: Table): boolean {
  const ways = cellsOf('In/Out');
  const rows = new Set(cellsOf(TYPE).map((type, row) => `${type} ${ways[row]}`));
  return (
    (rows.has(`${STAKE} incoming`) && rows.has('transfer outgoing')) ||
    (rows.has(`${UNSTAKE} outgoing`) && rows.has('transfer incoming'))
  );
}

export const BITPANDA: Family = {
  name: 'Bitpanda',
  platform: 'Bitpanda',
  layouts: [
    {
      ...HISTORY,
      identifiedBy: [...HISTORY.identifiedBy, 'Tax Fiat'],
      warnings: [...HISTORY.warnings, TAX],
    },
    HISTORY,
  ],
  complete: (layout, table) =>
    pairsStakingWithTransfers(table)
      ? layout
      : { ...layout, leaveOut: [{ column: TYPE, is: [STAKE, UNSTAKE] }] },
};
