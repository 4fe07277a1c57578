import type { Family } from '../family.js';
import type { Layout, PostingLayout, Token } from '../layout.js';

type Cell = Pick<PostingLayout, 'token' | 'amount'>;

const HAS_FEE = { column: 'Fee', isZero: false };

function timeIn(column: string): Layout['time'] {
  // A zone in the column's name wins over this one.
  return { column, zone: 'UTC+08:00' };
}

/** Each of the holder's accounts has a file, and a transfer between two has a row in both. */
const HISTORY = {
  version: 2,
  name: 'KuCoin account history',
  identifiedBy: ['UID', 'Account Type', 'Currency', 'Side', 'Amount', 'Fee', 'Remark'],
  time: timeIn('Time'),
  decimalMark: '.',
  // The amount has the fee inside.
  postings: [
    {
      token: 'Currency',
      amount: 'Amount',
      direction: { column: 'Side', in: ['Deposit'], out: ['Withdrawal'] },
    },
  ],
  warnings: [
    {
      when: [HAS_FEE, { column: 'Side', is: ['Deposit'] }],
      text: 'an incoming amount is assumed to be what arrived after its fee',
    },
  ],
} satisfies Family['layouts'][number];

/** KuCoin Earn has no file, and its coins are still the holder's. */
const EARN = ['KuCoin Earn Locked', 'KuCoin Earn Redemption*'];

function trades(name: string, time: string, base: Cell, quote: Cell, feeToken: Token): Layout {
  return {
    version: 2,
    name,
    covers: 'trades',
    time: timeIn(time),
    decimalMark: '.',
    postings: [
      { ...base, direction: { column: 'Side', in: ['buy'], out: ['sell'] } },
      { ...quote, direction: { column: 'Side', in: ['sell'], out: ['buy'] } },
      { token: feeToken, amount: 'Fee', direction: 'out', optional: true },
    ],
  };
}

const FILLED_NAMES = ['UID', 'Filled Amount', 'Filled Volume', 'Filled Time'];

function filled(name: string): Layout {
  const base = { token: { baseOf: 'Symbol' }, amount: 'Filled Amount' };
  const quote = { token: { quoteOf: 'Symbol' }, amount: 'Filled Volume' };
  return { ...trades(name, 'Filled Time', base, quote, 'Fee Currency'), id: 'Order ID' };
}

const TRADE_NAMES = ['tradeCreatedAt', 'size', 'funds'];

const TRADES = trades(
  'KuCoin trades',
  'tradeCreatedAt',
  { token: { baseOf: 'symbol' }, amount: 'size' },
  { token: { quoteOf: 'symbol' }, amount: 'funds' },
  'feeCurrency',
);

const TRANSFER_NAMES = ['UID', 'Coin', 'Transfer Network'];

function transfers(name: string, direction: 'in' | 'out'): Layout {
  return {
    version: 2,
    name,
    covers: 'transfers',
    time: timeIn('Time'),
    decimalMark: '.',
    postings: [{ token: 'Coin', amount: 'Amount', direction, fee: 'Fee' }],
    leaveOut: [{ column: 'Status', isNot: ['SUCCESS', 'SUCCEEDED'] }],
  };
}

const TAX: Layout['warnings'] = [
  {
    when: [{ column: 'Tax', isZero: false }],
    text: "the tax is not counted, since the file does not name its token; KuCoin's account history is exact",
  },
];

export const KUCOIN: Family = {
  name: 'KuCoin',
  platform: 'KuCoin',
  layouts: [
    {
      ...HISTORY,
      identifiedBy: [...HISTORY.identifiedBy, 'Type'],
      leaveOut: [{ column: 'Type', is: EARN }],
    },
    { ...HISTORY, leaveOut: [{ column: 'Remark', is: EARN }] },
    { ...filled('KuCoin filled orders'), identifiedBy: [...FILLED_NAMES, 'Order Time'] },
    { ...filled('KuCoin fills'), identifiedBy: FILLED_NAMES },
    { ...TRADES, identifiedBy: [...TRADE_NAMES, 'orderId'], id: 'orderId' },
    { ...TRADES, identifiedBy: TRADE_NAMES },
    {
      ...trades(
        'KuCoin trades',
        'Time',
        { token: 'AmountCoin', amount: 'Amount' },
        { token: 'VolumeCoin', amount: 'Volume' },
        'FeeCoin',
      ),
      identifiedBy: ['FilledPriceCoin', 'AmountCoin', 'VolumeCoin'],
    },
    {
      ...transfers('KuCoin withdrawals', 'out'),
      identifiedBy: [...TRANSFER_NAMES, 'Withdrawal Address/Account'],
      warnings: [
        { when: [HAS_FEE], text: "a withdrawal's fee is assumed to be on top of its amount" },
      ],
    },
    {
      ...transfers('KuCoin deposits', 'in'),
      identifiedBy: TRANSFER_NAMES,
      warnings: [
        {
          when: [HAS_FEE],
          text: "a deposit's fee is assumed to come off its amount",
        },
      ],
    },
  ],
  refuses: [
    {
      identifiedBy: ['UID', 'Account Name', 'Coin', 'Amount', 'Time'],
      reason: "this is KuCoin's list of daily balances, which are not changes",
      remedy: 'Give only the "Account History" files of the download.',
    },
  ],
  complete: (layout, table) =>
    layout.covers === 'trades' && table.has('Tax') ? { ...layout, warnings: TAX } : layout,
};
