import type { Column, Layout } from './layout.js';

export const USUAL_HEADER: readonly string[] = ['timestamp', 'transaction_type', 'token', 'amount'];

export const TYPE_WORDS = { in: ['DEPOSIT'], out: ['WITHDRAWAL', 'WITHDRAW'] };

export const USUAL: Layout = {
  version: 1,
  name: 'ledger',
  time: { column: 'timestamp' },
  postings: [
    { token: 'token', amount: 'amount', direction: { column: 'transaction_type', ...TYPE_WORDS } },
  ],
};

const TIME = ['timestamp', 'date', 'time', 'datetime', 'date/time', 'date & time', 'unix time'];
const TIME_OR_UTC = TIME.flatMap((name) => [name, `${name} UTC`, `UTC ${name}`]);
const TYPE = ['transaction_type', 'type', 'tx type', 'txn type'];
const TOKEN = ['token', 'asset', 'coin', 'symbol', 'ticker'];
const QUANTITY = ['quantity', 'qty'];
const AMOUNT = ['amount', ...QUANTITY];

/** The English names, in the roles that other languages have names for. */
export const ENGLISH_NAMES: Record<
  'time' | 'date' | 'clock' | 'type' | 'token' | 'currency' | 'quantity' | 'amount',
  readonly string[]
> = {
  time: TIME,
  date: ['date'],
  clock: ['time'],
  type: TYPE,
  token: TOKEN,
  currency: ['currency'],
  quantity: QUANTITY,
  amount: ['amount'],
};

function named(time: Layout['time'], token: Column): Layout {
  const direction = { column: TYPE, ...TYPE_WORDS };
  return { ...USUAL, time, postings: [{ token, amount: AMOUNT, direction }] };
}

/** The usual columns under any of their names. Missing-column errors use this layout. */
export const ANY_NAMES: Layout = named({ column: TIME_OR_UTC }, TOKEN);

/** Tried in order. `currency` is last, since beside a token column it is a price's currency. */
export const OTHER_NAMES: readonly Layout[] = [
  named({ column: 'date', clockColumn: 'time' }, TOKEN),
  ANY_NAMES,
  named({ column: 'date', clockColumn: 'time' }, 'currency'),
  named({ column: TIME_OR_UTC }, 'currency'),
];
