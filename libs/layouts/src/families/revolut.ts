import type { Family, RowRule } from '../family.js';
import { isFiat } from '../fiat.js';

const onEitherVenue = (...types: string[]): string[] =>
  types.flatMap((type) => [type, `${type} - Revolut X`]);

/** Revolut does not write these, but a ledger of the user's own may have the same columns. */
const USUAL_TYPES = { in: 'Deposit', out: 'Withdrawal' };

const NO_QUANTITY: RowRule<'token'> = {
  name: 'revolut-no-quantity',
  reads: { token: 'Symbol' },
  when: { column: 'Quantity', is: [''] },
  apply: ({ cells: { token } }) =>
    token === '' || isFiat(token) ? [] : 'this row is of a coin, but has no quantity',
};

export const REVOLUT: Family = {
  name: 'Revolut',
  platform: 'Revolut',
  layouts: [
    {
      version: 2,
      name: 'Revolut crypto',
      identifiedBy: ['Symbol', 'Type', 'Quantity', 'Price', 'Value', 'Fees', 'Date'],
      time: { column: 'Date' },
      decimalMark: '.',
      // `Value` and `Fees` are paid from the bank account.
      postings: [
        {
          token: 'Symbol',
          amount: 'Quantity',
          direction: {
            column: 'Type',
            in: onEitherVenue('Buy', 'Receive', 'Staking reward', 'Learn reward', USUAL_TYPES.in),
            out: onEitherVenue('Sell', 'Send', 'Payment', USUAL_TYPES.out),
            none: onEitherVenue('Stake', 'Unstake'),
          },
          optional: true,
        },
      ],
      warnings: [
        {
          when: [
            { column: 'Fees', isZero: false },
            { column: 'Type', is: onEitherVenue('Buy') },
          ],
          text: "a purchase's quantity is assumed to be what arrived after its fee; compare the balance with the app's",
        },
        {
          when: [
            { column: 'Type', is: Object.values(USUAL_TYPES) },
            { column: 'Fees', isZero: false },
          ],
          text: 'the column "Fees" is not counted, as it is assumed to be paid from a bank account',
        },
      ],
      rule: NO_QUANTITY.name,
    },
  ],
  rules: [NO_QUANTITY],
};
