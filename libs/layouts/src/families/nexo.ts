import type { Family, RowRule } from '../family.js';
import type { Condition, Layout } from '../layout.js';

/** Older files write a type without its spaces. */
const spelled = (...types: string[]): string[] => [
  ...new Set(types.flatMap((type) => [type, type.replaceAll(' ', '')])),
];

const INTEREST = spelled('Interest', 'Fixed Term Interest', 'Dual Investment Interest');

// prettier-ignore
const ADDS = [...INTEREST, ...spelled(
  'Deposit', 'Top up Crypto', 'Exchange Deposited On', 'Dividend', 'Bonus', 'Referral Bonus',
  'Cashback', 'Exchange Cashback',
)];

const TAKES = spelled('Withdrawal', 'Withdraw Exchanged');
const EXCHANGES = spelled('Exchange', 'Dual Investment Exchange');

// prettier-ignore
const NO_CHANGE = spelled(
  // These repeat `Exchange Deposited On` and `Withdraw Exchanged`.
  'Deposit To Exchange', 'Exchange To Withdraw',
  'Locking Term Deposit', 'Unlocking Term Deposit', 'Transfer In', 'Transfer Out',
  'Dual Investment Lock', 'Dual Investment Unlock', 'Transfer To Pro Wallet',
  'Transfer From Pro Wallet',
);

const ON_A_LOAN = 'this is interest on a loan, and it is not known which balance paid it';

const COMMON = {
  version: 2,
  name: 'Nexo',
  time: { column: 'Date / Time', zone: 'Europe/Berlin' },
  decimalMark: '.',
  empty: ['-'],
  id: 'Transaction',
  leaveOut: [{ column: 'Details', is: ['rejected*', 'pending*'] }],
  // prettier-ignore
  aliases: {
    EURX: 'EUR', GBPX: 'GBP', USDX: 'USD', NEXONEXO: 'NEXO', NEXOBNB: 'NEXO', NEXOBEP2: 'NEXO',
    USDTERC: 'USDT', BNBN: 'BNB',
  },
} satisfies Partial<Layout>;

function negativeIn(column: string, types: readonly string[]): Condition[] {
  return [
    { column, is: ['-*'] },
    { column, isZero: false },
    { column: 'Type', is: types },
  ];
}

function isAmong(types: readonly string[], type: string): boolean {
  return types.some((each) => each.toLowerCase() === type.toLowerCase());
}

/** A row that adds and has no output adds its input. */
const NO_OUTPUT: RowRule<'type' | 'token' | 'input' | 'output'> = {
  name: 'nexo-no-output',
  reads: { type: 'Type', token: 'Input Currency', input: 'Input Amount', output: 'Output Amount' },
  when: { column: 'Output Amount', isZero: true },
  apply({ cells: { type, token, input, output }, numberOf }, changes) {
    if (!isAmong(ADDS, type)) return changes;
    const amount = numberOf(input.replace(/^-/, ''));
    if (!amount) return 'this row has no output, and its input is not a number';
    const isOnALoan = isAmong(INTEREST, type) && numberOf(output) && amount.units !== 0n;
    return isOnALoan ? ON_A_LOAN : [{ token, amount }];
  },
};

/** The old form writes an exchange as `BTC/ETH` and `-0.1 / +1.5`. */
const TWO_IN_A_CELL: RowRule<'tokens' | 'amounts'> = {
  name: 'nexo-exchange',
  reads: { tokens: 'Currency', amounts: 'Amount' },
  when: { column: 'Type', is: EXCHANGES },
  apply({ cells, numberOf }) {
    const [, from, to] = /^([^/]+)\/([^/]+)$/.exec(cells.tokens) ?? [];
    const [, paid = '', got = ''] = /^-?([\d.,]+) ?\/ ?\+?([\d.,]+)$/.exec(cells.amounts) ?? [];
    const [taken, added] = [numberOf(paid), numberOf(got)];
    if (!(from && to && taken && added)) {
      return 'this exchange does not have two tokens and two amounts, as in BTC/ETH and -0.1 / +1.5';
    }
    return [
      { token: from, amount: taken.negated() },
      { token: to, amount: added },
    ];
  },
};

const OUTPUT = { token: 'Output Currency', amount: 'Output Amount' };

export const NEXO: Family = {
  name: 'Nexo',
  platform: 'Nexo',
  layouts: [
    {
      ...COMMON,
      identifiedBy: ['Transaction', 'Input Currency', 'Output Currency', 'USD Equivalent'],
      // The amounts have the fee inside, and the input's sign is not reliable.
      postings: [
        {
          token: 'Input Currency',
          amount: 'Input Amount',
          direction: {
            column: 'Type',
            out: [...TAKES, ...EXCHANGES],
            none: [...ADDS, ...NO_CHANGE],
          },
          anySign: true,
        },
        { ...OUTPUT, direction: 'in', when: [{ column: 'Type', is: EXCHANGES }] },
        { ...OUTPUT, direction: 'in', when: [{ column: 'Type', is: ADDS }], optional: true },
      ],
      badRows: ['Input Amount', 'Output Amount'].map((column) => ({
        when: negativeIn(column, INTEREST),
        reason: ON_A_LOAN,
      })),
      rule: NO_OUTPUT.name,
    },
    {
      ...COMMON,
      identifiedBy: ['Transaction', 'Type', 'Currency', 'Amount', 'Details', 'Date / Time'],
      postings: [
        {
          token: 'Currency',
          amount: 'Amount',
          direction: { column: 'Type', in: ADDS, out: TAKES, none: [...EXCHANGES, ...NO_CHANGE] },
          anySign: true,
        },
      ],
      badRows: [
        { when: negativeIn('Amount', INTEREST), reason: ON_A_LOAN },
        {
          when: [
            { column: 'Currency', is: ['*/*'] },
            { column: 'Type', is: [...ADDS, ...TAKES] },
          ],
          reason: 'this row names two tokens, but is not an exchange',
        },
      ],
      rule: TWO_IN_A_CELL.name,
    },
  ],
  rules: [NO_OUTPUT, TWO_IN_A_CELL],
};
