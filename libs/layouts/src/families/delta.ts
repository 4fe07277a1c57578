import type { Family } from '../family.js';
import { leg, sharedTickerWarnings, withWarnings } from '../parts.js';

const BASE = 'Base currency (name)';

export const DELTA: Family = {
  name: 'Delta',
  platform: 'Delta',
  layouts: [
    {
      version: 2,
      name: 'Delta',
      identifiedBy: ['Way', 'Base amount', BASE, 'Base type'],
      time: { column: 'Date' },
      decimalMark: '.',
      postings: [
        {
          token: BASE,
          amount: 'Base amount',
          direction: {
            column: 'Way',
            in: ['BUY', 'DEPOSIT'],
            out: ['SELL', 'WITHDRAW'],
            none: ['DIVIDEND', 'TRANSFER'],
          },
        },
        leg(['Quote amount', 'Quote currency'], {
          column: 'Way',
          in: ['SELL', 'DIVIDEND'],
          out: ['BUY'],
          none: ['DEPOSIT', 'WITHDRAW', 'TRANSFER'],
        }),
        leg(['Fee amount', 'Fee currency (name)'], 'out'),
      ],
      warnings: [
        {
          when: [{ column: 'Way', is: ['BUY', 'SELL'] }],
          text: "a trade is assumed to change its quote currency's balance too, which Delta itself may not show",
        },
        {
          when: [{ column: 'Base type', isNot: ['CRYPTO', 'FIAT', ''] }],
          text: 'a share or fund is counted under its ticker, together with any coin of that name',
        },
      ],
      // A ticker may be followed by the asset's name.
      suffixes: ['(*)'],
    },
  ],
  complete: (layout, { cellsOf }) => withWarnings(layout, sharedTickerWarnings(cellsOf(BASE), '(')),
};
