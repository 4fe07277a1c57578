import type { Family } from '../family.js';

const ADDS = ['in', 'reward', 'staking-reward'];

export const UPHOLD: Family = {
  name: 'Uphold',
  platform: 'Uphold',
  layouts: [
    {
      version: 2,
      name: 'Uphold',
      identifiedBy: ['Origin', 'Origin Amount', 'Destination', 'Destination Amount', 'Status'],
      time: { column: 'Date', zone: 'UTC' },
      decimalMark: '.',
      id: 'Id',
      // The fee lies between the two amounts. The far side of `in` and `out` is not at Uphold.
      postings: [
        {
          token: 'Origin Currency',
          amount: 'Origin Amount',
          direction: { column: 'Type', out: ['out', 'transfer'], none: ADDS },
        },
        {
          token: 'Destination Currency',
          amount: 'Destination Amount',
          direction: { column: 'Type', in: [...ADDS, 'transfer'], none: ['out'] },
        },
      ],
      leaveOut: [{ column: 'Status', isNot: ['completed'] }],
    },
  ],
};
