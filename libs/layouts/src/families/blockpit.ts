import type { Family } from '../family.js';
import type { Layout } from '../layout.js';
import { legs, withId } from '../parts.js';

const INCOMING = ['Incoming Amount', 'Incoming Asset'] as const;
const OUTGOING = ['Outgoing Amount', 'Outgoing Asset'] as const;

function transactions(time: string): Layout {
  return {
    version: 2,
    name: 'Blockpit',
    time: { column: time, format: 'DD.MM.YYYY', zone: 'UTC' },
    // It is a point between semicolons too.
    decimalMark: '.',
    postings: legs(INCOMING, OUTGOING, [
      ['Fee Amount', 'Fee Amount (optional)'],
      ['Fee Asset', 'Fee Asset (optional)'],
    ]),
  };
}

export const BLOCKPIT: Family = {
  name: 'Blockpit',
  platform: 'Blockpit',
  layouts: [
    {
      ...transactions('Timestamp'),
      identifiedBy: ['Blockpit ID', ...INCOMING, ...OUTGOING],
      id: 'Blockpit ID',
    },
    { ...transactions('Date (UTC)'), identifiedBy: ['Integration Name', ...INCOMING, ...OUTGOING] },
  ],
  complete: (layout, table) => (layout.id ? layout : withId(layout, table, 'Trx. ID (optional)')),
};
