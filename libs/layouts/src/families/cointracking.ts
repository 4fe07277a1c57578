import type { Family } from '../family.js';
import type { Column, Layout } from '../layout.js';
import { legs, withId } from '../parts.js';

/** The amounts have the fee inside. A fee in a third token has a row of its own. */
const COMMON = {
  version: 2,
  name: 'CoinTracking',
  time: { column: 'Date' },
  empty: ['-'],
} as const;

const TRADE_TABLE = {
  ...COMMON,
  identifiedBy: ['Type', 'Buy', 'Sell', 'Cur.', 'Exchange', 'Date'],
  postings: legs(['Buy', { name: 'Cur.', nth: 1 }], ['Sell', { name: 'Cur.', nth: 2 }]),
} satisfies Layout;

/** Each `Cur.` belongs to the amount before it, in whatever order the amounts are. */
function currencyOf(amount: string, header: readonly string[]): Column {
  const names = header.map((name) => name.toLowerCase().replace(/\W/g, ''));
  const before = names.slice(0, names.indexOf(amount.toLowerCase()));
  return { name: 'Cur.', nth: before.filter((name) => name === 'cur').length + 1 };
}

export const COINTRACKING: Family = {
  name: 'CoinTracking',
  platform: 'CoinTracking',
  layouts: [
    TRADE_TABLE,
    {
      ...COMMON,
      // Other trackers have these amounts too, with the fee on top.
      identifiedBy: ['Buy Amount', 'Sell Amount', 'Trade-Group'],
      postings: legs(['Buy Amount', 'Buy Currency'], ['Sell Amount', 'Sell Currency']),
    },
  ],
  complete(layout, table) {
    const { header } = table;
    const postings =
      layout === TRADE_TABLE
        ? legs(['Buy', currencyOf('Buy', header)], ['Sell', currencyOf('Sell', header)])
        : layout.postings;
    return withId({ ...layout, postings }, table, 'Tx-ID');
  },
};
