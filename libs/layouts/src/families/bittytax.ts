import type { Family } from '../family.js';
import type { Column, PostingLayout } from '../layout.js';
import { leg } from '../parts.js';

/** The columns of the file that was converted may follow, and repeat a name. */
const first = (name: string): Column => ({ name, nth: 1 });

function legOf(side: 'Buy' | 'Sell' | 'Fee', direction: 'in' | 'out'): PostingLayout {
  return leg([first(`${side} Quantity`), first(`${side} Asset`)], direction);
}

/** Staked coins stay with the holder. Rewards have other types, such as `Staking-Reward`. */
const when = [{ column: first('Type'), isNot: ['Stake', 'Unstake'] }];

export const BITTYTAX: Family = {
  name: 'BittyTax',
  platform: 'BittyTax',
  layouts: [
    {
      version: 2,
      name: 'BittyTax',
      identifiedBy: [
        'Type',
        'Buy Quantity',
        'Buy Asset',
        'Sell Quantity',
        'Sell Asset',
        'Timestamp',
      ],
      time: { column: first('Timestamp'), zone: 'UTC' },
      decimalMark: '.',
      postings: [
        { ...legOf('Buy', 'in'), when },
        { ...legOf('Sell', 'out'), when },
        legOf('Fee', 'out'),
      ],
    },
  ],
};
