import type { Family } from '../family.js';
import type { Layout, Token } from '../layout.js';

const IS_TRADE = [{ column: 'Type', is: ['Market'] }];

/** `tokenOf` finds the token of a column of amounts. */
function transactions(tokenOf: (column: string) => Token): Layout {
  const cell = (amount: string): { token: Token; amount: string } => ({
    token: tokenOf(amount),
    amount,
  });
  return {
    version: 2,
    name: 'Bitstamp',
    time: { column: 'Datetime', zone: 'UTC' },
    decimalMark: '.',
    postings: [
      {
        ...cell('Amount'),
        direction: {
          column: 'Type',
          in: ['Deposit', 'Ripple deposit', 'Staking reward', 'Referral reward'],
          out: ['Withdrawal', 'Ripple payment'],
          none: ['Market'],
        },
      },
      {
        ...cell('Amount'),
        direction: { column: 'Subtype', in: ['Buy'], out: ['Sell'] },
        when: IS_TRADE,
      },
      {
        ...cell('Value'),
        direction: { column: 'Subtype', in: ['Sell'], out: ['Buy'] },
        when: IS_TRADE,
      },
      { ...cell('Fee'), direction: 'out', optional: true },
    ],
    // Staked ETH, and its rewards.
    aliases: { ETH2: 'ETH', ETH2R: 'ETH' },
  };
}

export const BITSTAMP: Family = {
  name: 'Bitstamp',
  platform: 'Bitstamp',
  layouts: [
    {
      ...transactions((column) => `${column} currency`),
      identifiedBy: ['Subtype', 'Datetime', 'Amount currency', 'Value currency'],
      id: 'ID',
    },
    {
      ...transactions((column) => ({ unitOf: column })),
      identifiedBy: ['Datetime', 'Account', 'Amount', 'Value', 'Rate', 'Sub Type'],
    },
  ],
};
