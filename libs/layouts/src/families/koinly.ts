import type { Family } from '../family.js';
import type { Layout } from '../layout.js';
import { legs, sharedTickerWarnings, withId, withoutMarked, withWarnings } from '../parts.js';

const RECEIVED = ['Received Amount', 'Received Currency'] as const;
const SENT = ['Sent Amount', 'Sent Currency'] as const;
const FEE = ['Fee Amount', 'Fee Currency'] as const;

/** It reads the universal template and the transaction report, whose decimal mark is the user's. */
const WITHOUT_FEES = {
  version: 2,
  name: 'Koinly',
  identifiedBy: ['Date', ...RECEIVED, ...SENT],
  time: { column: 'Date', zone: 'UTC' },
  postings: legs(RECEIVED, SENT),
} satisfies Layout;

const TO = ['To Amount', 'To Currency'] as const;
const FROM = ['From Amount', 'From Currency'] as const;
const PARENT = 'Parent ID (read-only)';

const BULK_EDIT = {
  version: 2,
  name: 'Koinly bulk edit',
  identifiedBy: ['Date (UTC)', ...TO, ...FROM, ...FEE, 'Deleted'],
  time: { column: 'Date (UTC)', zone: 'UTC' },
  postings: legs(TO, FROM, FEE),
  ...withoutMarked('Deleted'),
  // Koinly's own id follows each ticker.
  suffixes: [';*'],
} satisfies Layout;

const CHILD_ROWS = {
  when: [{ column: PARENT, isNot: [''] }],
  text: 'a row with a parent is assumed to be a transaction of its own, which no other row repeats',
};

export const KOINLY: Family = {
  name: 'Koinly',
  platform: 'Koinly',
  layouts: [
    BULK_EDIT,
    {
      ...WITHOUT_FEES,
      identifiedBy: [...WITHOUT_FEES.identifiedBy, 'Fee Amount'],
      postings: legs(RECEIVED, SENT, FEE),
    },
    WITHOUT_FEES,
  ],
  excludedBy: ['Fee', 'Fees', 'Commission', 'Status'],
  complete(layout, table) {
    if (layout !== BULK_EDIT) return withId(layout, table, 'TxHash');
    const tokens = [TO, FROM, FEE].flatMap(([, token]) => table.cellsOf(token));
    return withWarnings(withId(layout, table, 'ID (read-only)'), [
      ...sharedTickerWarnings(tokens, ';'),
      ...(table.has(PARENT) ? [CHILD_ROWS] : []),
    ]);
  },
};
