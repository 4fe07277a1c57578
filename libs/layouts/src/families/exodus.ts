import type { Family } from '../family.js';
import type { PostingLayout, Token } from '../layout.js';

const MOVES = ['deposit', 'withdrawal', 'exchange'];
const COSTS_FEE = ['* (failed)', 'staked', 'unstaked'];

/** Outflows are negative in some versions. */
function sizeOf(
  amount: string,
  token: Token,
  direction: PostingLayout['direction'],
): PostingLayout {
  return { token, amount, direction, anySign: true, optional: true };
}

const PAYS_FEE = { column: 'TYPE', out: [...MOVES, ...COSTS_FEE] };

export const EXODUS: Family = {
  name: 'Exodus',
  platform: 'Exodus',
  layouts: [
    {
      version: 2,
      name: 'Exodus',
      identifiedBy: ['FROMPORTFOLIO', 'OUTAMOUNT', 'INAMOUNT'],
      time: { column: 'DATE' },
      decimalMark: '.',
      id: 'OUTTXID',
      aliases: { BNBBSC: 'BNB' },
      warnings: [
        {
          when: [{ column: 'TYPE', is: ['unstaked'] }],
          text: 'a stake that comes back as a deposit is counted a second time, since it looks like a reward; compare the balance with the wallet',
        },
      ],
      postings: [
        sizeOf('INAMOUNT', 'INCURRENCY', { column: 'TYPE', in: MOVES, none: COSTS_FEE }),
        sizeOf('OUTAMOUNT', 'OUTCURRENCY', { column: 'TYPE', out: MOVES, none: COSTS_FEE }),
        sizeOf('FEEAMOUNT', 'FEECURRENCY', PAYS_FEE),
      ],
    },
    {
      version: 2,
      name: 'Exodus, one asset',
      identifiedBy: ['FROMPORTFOLIO', 'COINAMOUNT', 'BALANCE'],
      time: { column: 'DATE' },
      decimalMark: '.',
      id: 'TXID',
      postings: [
        {
          token: { unitOf: 'COINAMOUNT' },
          amount: 'COINAMOUNT',
          direction: {
            column: 'TYPE',
            in: ['deposit'],
            out: ['withdrawal'],
            signed: ['exchange'],
            none: COSTS_FEE,
          },
        },
        sizeOf('FEE', { unitOf: 'FEE' }, PAYS_FEE),
      ],
      balances: [{ token: { unitOf: 'BALANCE' }, amount: 'BALANCE' }],
    },
  ],
};
