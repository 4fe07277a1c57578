/* A trade's other side is read from its note: the columns of prices are in a display currency. */
import type { Decimal } from '@ledgerfold/core';
import type { Change, Family, RowRule, RuleRow } from '../family.js';
import { isFiat } from '../fiat.js';
import type { Layout } from '../layout.js';

const TYPE = 'Transaction Type';

const BUYS = ['Buy', 'Advanced Trade Buy', 'Advance Trade Buy'];
const SELLS = ['Sell', 'Advanced Trade Sell', 'Advance Trade Sell'];

/** Moves to and from Coinbase's other platforms are named as those platforms see them. */
// prettier-ignore
const ADDS = [
  'Receive', 'Deposit', 'Pro Withdrawal', 'Exchange Withdrawal', 'Coinbase Earn', 'Learning Reward',
  'Rewards Income', 'Reward Income', 'Staking Income', 'Inflation Reward', 'Interest payout',
  'Subscription Rebate', 'Subscription Rebates (24 Hours)', 'Incentives Rewards Payout',
  'Credit Card Reward', 'Retail Simple Price Improvement',
];

// prettier-ignore
const TAKES = [
  'Send', 'Withdrawal', 'Pro Deposit', 'Exchange Deposit', 'Prime Deposit', 'Card Spend',
  'Donation', 'Subscription', 'Admin Debit', 'Retail MGX DEX Send',
];

/** These have a row for each side. */
// prettier-ignore
const PAIRED = [
  'Retail Staking Transfer', 'Retail Unstaking Transfer', 'Retail Eth2 Deprecation',
  'Asset Migration', 'Retail MGX DEX Buy', 'Retail MGX DEX Trade',
];

const PRESUMED_INTERNAL = ['Vault Withdrawal', 'Transfer', 'Cash to Savings', 'Savings to Cash'];

/** Spaces may set off its thousands. */
const NUMBER = String.raw`\d[\d.,]*(?:\s\d{3}[\d.,]*)*(?:[eE]-?\d+)?`;
/** `00` is the one ticker with no letter. */
const TICKER = String.raw`[\da-z]*[A-Z]\w*|00\b`;
/** As in `€1,210.50 EUR`. The currency sign may be in any encoding. */
const SIDE = String.raw`[^\d\s]*\s?(${NUMBER})\s(?:\p{Sc}\s)?(${TICKER})`;
const NOTE = new RegExp(String.raw`^\w+ ${SIDE} (?:for|to) ${SIDE}`, 'u');

const NOTES: RowRule<'type' | 'note'> = {
  name: 'coinbase-notes',
  reads: { type: TYPE, note: 'Notes' },
  when: { column: TYPE, is: [...BUYS, ...SELLS, 'Convert'] },
  apply({ cells: { type, note }, numberOf, warn }, changes) {
    const own = changes[0]!;
    const [, quantity = '', source = '', number = '', token = ''] = NOTE.exec(note) ?? [];
    const amount = numberOf(number, markOf(quantity, number, sizeOf(own.amount), numberOf));
    if (!amount) return 'the note does not give the amount and the token of the other side';
    if (/convert/i.test(type)) return converted(own, source, { token, amount });
    const wallet = / using ([A-Z]{3,5})(?: Wallet)?$/.exec(note)?.[1] ?? token;
    if (wallet !== token && (isFiat(wallet) || wallet === 'USDC')) {
      warn(
        `a trade that used ${wallet} is counted in ${token}, since its note gives only that amount`,
      );
    }
    return [own, { token, amount: /buy/i.test(type) ? amount.negated() : amount }];
  },
};

/** Old notes may have decimal commas. For `1,250`, the way that the quantity is written decides. */
function markOf(
  quantity: string,
  number: string,
  size: Decimal,
  numberOf: RuleRow['numberOf'],
): '.' | ',' | undefined {
  const marks = (['.', ','] as const).filter((mark) => numberOf(number, mark));
  return marks.find((mark) => numberOf(quantity, mark)?.minus(size).sign === 0) ?? marks[0];
}

/**
 * Newer files add a second row for the target, with more digits than the note has. It posts only
 * the difference, so that a conversion is exact with one row or two.
 */
function converted(own: Change, source: string, target: Change): Change[] | string {
  const isOf = (token: string): boolean => token.toUpperCase() === own.token.trim().toUpperCase();
  if (own.amount.sign < 0) return [own, target];
  if (isOf(target.token)) return [{ ...own, amount: own.amount.minus(target.amount) }];
  if (isOf(source)) return [{ ...own, amount: own.amount.negated() }, target];
  return "the note of this conversion does not name the row's asset";
}

function sizeOf(amount: Decimal): Decimal {
  return amount.sign < 0 ? amount.negated() : amount;
}

const COLUMNS = [TYPE, 'Asset', 'Quantity Transacted'];

const TRANSACTIONS: Layout = {
  version: 2,
  name: 'Coinbase',
  time: { column: 'Timestamp', zone: 'UTC' },
  decimalMark: '.',
  // Only newer files give outflows a minus. Fees are inside.
  postings: [
    {
      token: 'Asset',
      amount: 'Quantity Transacted',
      direction: {
        column: TYPE,
        in: [...BUYS, ...ADDS],
        out: [...SELLS, ...TAKES],
        signed: ['Convert', ...PAIRED],
        none: PRESUMED_INTERNAL,
      },
    },
  ],
  warnings: [
    {
      when: [{ column: TYPE, is: PRESUMED_INTERNAL }],
      text: 'rows of the types Transfer, Vault Withdrawal, Cash to Savings and Savings to Cash are assumed to be moves between your own Coinbase wallets, and change nothing',
    },
  ],
  rule: NOTES.name,
  // This is staked ETH.
  aliases: { ETH2: 'ETH' },
};

export const COINBASE: Family = {
  name: 'Coinbase',
  platform: 'Coinbase',
  layouts: [
    { ...TRANSACTIONS, identifiedBy: ['ID', ...COLUMNS], id: 'ID' },
    { ...TRANSACTIONS, identifiedBy: COLUMNS },
  ],
  rules: [NOTES],
  whyNegative: (token) =>
    isFiat(token)
      ? 'the export shows a purchase by card or bank as one that was paid from your balance'
      : undefined,
};
