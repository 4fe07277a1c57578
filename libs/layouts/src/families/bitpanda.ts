import type { Family, Table } from '../family.js';
import type { Layout, PostingLayout } from '../layout.js';

const TYPE = 'Transaction Type';
const [STAKE, UNSTAKE] = ['transfer(stake)', 'transfer(unstake)'];

const STAKING = [STAKE, UNSTAKE];
const TRADES = ['buy', 'sell'];
const TRANSFERS = ['transfer', ...STAKING];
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
      when: [IS_DEPOSIT, IS_FIAT, HAS_FEE],
      text: 'the fee of a fiat deposit is assumed to come off its amount',
    },
    {
      when: [IS_DEPOSIT, IS_ASSET, HAS_FEE],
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
      when: [{ column: TYPE, is: STAKING }],
      text: "staking is assumed to leave the balance as it is; compare the staked coins with the app's",
    },
  ],
} satisfies Family['layouts'][number];

const TAX: NonNullable<Layout['warnings']>[number] = {
  when: [{ column: 'Tax Fiat', isZero: false }],
  text: 'the tax is not counted, as the fiat amount is assumed to allow for it',
};

/** A staking row usually cancels a plain transfer. One with no such other half must not count. */
function hasUnpairedStaking({ cellsOf }: Table): boolean {
  const [types, ways] = [cellsOf(TYPE), cellsOf('In/Out')];
  const rows = new Set(types.map((type, row) => `${type} ${ways[row]}`));
  const isPaired =
    (rows.has(`${STAKE} incoming`) && rows.has('transfer outgoing')) ||
    (rows.has(`${UNSTAKE} outgoing`) && rows.has('transfer incoming'));
  return !isPaired && types.some((type) => STAKING.includes(type));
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
    hasUnpairedStaking(table) ? { ...layout, leaveOut: [{ column: TYPE, is: STAKING }] } : layout,
};
