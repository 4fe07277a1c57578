import type { Family, RowRule } from '../family.js';
import type { Column, Layout } from '../layout.js';

const ZONE_TITLE = /Time ?Zone: ?(UTC(?:[+-]\d\d?(?::\d\d)?)?)\s*$/i;

/** `Balance Change` has the fee inside, and each side of a trade has a row. */
function trading(token: Column): Layout {
  return {
    version: 2,
    name: 'OKX trading',
    time: { column: 'Time' },
    decimalMark: '.',
    id: 'id',
    postings: [{ token, amount: 'Balance Change', direction: 'signed' }],
    balances: [{ token, amount: 'Balance' }],
  };
}

const FUNDING = {
  version: 2,
  name: 'OKX funding',
  time: { column: 'Time' },
  decimalMark: '.',
  id: 'id',
  postings: [{ token: 'Symbol', amount: 'Amount', direction: 'signed' }],
  balances: [{ token: 'Symbol', amount: 'After Balance' }],
  // These coins leave the funding account, but not the holder.
  leaveOut: [
    {
      column: 'Type',
      is: [
        'Stake',
        'Redeem staking',
        'Savings subscription',
        'Savings redemption',
        '*Earn subscription',
        '*Earn redemption',
      ],
    },
  ],
} satisfies Layout;

const FUNDING_NAMES = ['id', 'Before Balance', 'After Balance', 'Symbol'];

/** The balances before and after a row show whether its fee is inside its amount. */
const FUNDING_FEE: RowRule<'fee' | 'before' | 'after'> = {
  name: 'okx-funding-fee',
  reads: { fee: 'Fee', before: 'Before Balance', after: 'After Balance' },
  when: { column: 'Fee', isZero: false },
  apply({ cells, numberOf, warn }, changes) {
    const fee = numberOf(cells.fee.replace(/^-/, ''));
    if (!fee) return 'the fee is not a number';
    const [before, after] = [numberOf(cells.before), numberOf(cells.after)];
    const step = before && after?.minus(before);
    return changes.map(({ token, amount }) => {
      if (step?.minus(amount).units === 0n) return { token, amount };
      const withFee = amount.minus(fee);
      if (step?.minus(withFee).units !== 0n) {
        warn(
          "the fee is assumed to be on top of the amount, though the row's balances do not show it",
        );
      }
      return { token, amount: withFee };
    });
  },
};

export const OKX: Family = {
  name: 'OKX',
  platform: 'OKX',
  layouts: [
    { ...trading('Balance Unit'), identifiedBy: ['Trade Type', 'Balance Change', 'Balance Unit'] },
    {
      ...trading({ name: 'Unit', nth: 2 }),
      identifiedBy: ['Trade Type', 'Instrument', 'Position Change', 'Balance Change'],
    },
    { ...FUNDING, identifiedBy: [...FUNDING_NAMES, 'Fee'], rule: FUNDING_FEE.name },
    { ...FUNDING, identifiedBy: FUNDING_NAMES },
    {
      version: 2,
      name: 'OKX trades',
      identifiedBy: ['Trade Time', 'Pairs', 'taker/maker', 'unit'],
      covers: 'trades',
      time: { column: 'Trade Time' },
      decimalMark: '.',
      id: 'Trade ID',
      postings: [
        { token: { baseOf: 'Pairs' }, amount: 'Amount', direction: 'signed' },
        { token: { quoteOf: 'Pairs' }, amount: 'Total', direction: 'signed' },
        { token: { unitOf: 'Fee' }, amount: 'Fee', direction: 'signed', optional: true },
      ],
    },
  ],
  rules: [FUNDING_FEE],
  complete(layout, { titles = [] }) {
    const zone = titles.map((title) => ZONE_TITLE.exec(title)?.[1]).find(Boolean);
    return zone ? { ...layout, time: { ...layout.time, zone } } : layout;
  },
};
