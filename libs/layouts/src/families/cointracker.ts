import type { Family, RowRule } from '../family.js';
import type { Layout } from '../layout.js';
import { legs, withoutMarked } from '../parts.js';

const RECEIVED = ['Received Quantity', 'Received Currency'] as const;
const SENT = ['Sent Quantity', 'Sent Currency'] as const;
const FEE = ['Fee Amount', 'Fee Currency'] as const;

/** The last row of an export may say that there are more. */
const FOOTER = { column: 'Date', is: ['...*'] };

const TEMPLATE = {
  version: 2,
  name: 'CoinTracker',
  identifiedBy: ['Date', ...RECEIVED, ...SENT, ...FEE],
  note: 'its times name no zone, and are assumed to be in that of --tz',
  time: { column: 'Date', format: 'MM/DD/YYYY' },
  decimalMark: '.',
  postings: legs(RECEIVED, SENT, FEE),
} satisfies Layout;

const TRANSFER_FEE: RowRule<never> = {
  name: 'cointracker-transfer-fee',
  reads: {},
  when: { column: 'Type', is: ['Transfer'] },
  apply({ warn }, changes) {
    const [received, sent, fee] = changes;
    if (!received || !sent || !fee || fee.amount.sign === 0) return changes;
    const isOneToken = changes.every(({ token }) => token === fee.token);
    if (!isOneToken || received.amount.plus(sent.amount).minus(fee.amount).sign !== 0) {
      return changes;
    }
    warn('a transfer that lost just its fee on the way is assumed to have paid it only once');
    return [received, sent];
  },
};

const EXPORT = {
  ...TEMPLATE,
  identifiedBy: [...TEMPLATE.identifiedBy, 'Type', 'Transaction ID'],
  id: 'Transaction ID',
  leaveOut: [FOOTER],
  rule: TRANSFER_FEE.name,
} satisfies Layout;

const IGNORED = withoutMarked('Ignored');

export const COINTRACKER: Family = {
  name: 'CoinTracker',
  platform: 'CoinTracker',
  layouts: [
    {
      ...EXPORT,
      ...IGNORED,
      identifiedBy: [...EXPORT.identifiedBy, 'Ignored'],
      leaveOut: [FOOTER, ...IGNORED.leaveOut],
      warnings: [
        {
          when: IGNORED.leaveOut,
          text: 'a row with this mark is assumed to be ignored in CoinTracker, and is left out',
        },
      ],
    },
    EXPORT,
    TEMPLATE,
  ],
  rules: [TRANSFER_FEE],
};
