import type { Family } from '../family.js';
import type { Column } from '../layout.js';

interface Names {
  readonly time: Column;
  readonly operation: string;
  readonly coin: string;
  readonly change: string;
}

/** The coins stay the holder's, but a file may have only the row in which they leave a wallet. */
const EARN_MOVES = [
  'Simple Earn Flexible Subscription',
  'Simple Earn Flexible Redemption',
  'Simple Earn Locked Subscription',
  'Simple Earn Locked Redemption',
  'Savings purchase',
  'Savings Principal redemption',
  'Staking Purchase',
  'Staking Redemption',
  'POS savings purchase',
  'POS savings redemption',
  'Launchpool Subscription/Redemption',
  'Launchpool Subscription',
  'Launchpool Redemption',
];

const PRESUMED_EARN_MOVES = [
  'DOT Slot Auction Staking',
  'DOT Slot Auction Redemption',
  'Simple Earn Flexible - Internal Transfer',
];

/** What comes back from these differs from what went in. */
const POOL_MOVES = [
  'Launchpad Subscribe',
  'Liquid Swap Add*',
  'Liquid Swap Remove*',
  'Liquidity Farming Remove',
];

/** Only the header is translated: the operations are in English. */
const TRANSLATIONS = [
  ['Tiempo', 'Cuenta', 'Operación', 'Moneda', 'Cambio'],
  ['Durée', 'Compte', 'Opération', 'Jeton', 'Change'],
  ['Tempo', 'Conta', 'Operação', 'Moeda', 'Alterar'],
  ['Czas', 'Konto', 'Operacja', 'Moneta', 'Zmien'],
  ['时间', '账户', '操作', '币种', '变更'],
] as const;

export const BINANCE_STATEMENT: Family = {
  name: 'Binance statement',
  platform: 'Binance',
  layouts: [
    statement(['Operation', 'Coin', 'Change'], {
      time: ['UTC_Time', 'Time'],
      operation: 'Operation',
      coin: 'Coin',
      change: 'Change',
    }),
    ...TRANSLATIONS.map((header) => {
      const [time, , operation, coin, change] = header;
      return statement(header, { time, operation, coin, change });
    }),
  ],
};

function statement(
  identifiedBy: readonly string[],
  { time, operation, coin, change }: Names,
): Family['layouts'][number] {
  return {
    version: 2,
    name: 'Binance statement',
    identifiedBy,
    // The newer export has two-digit years and names no zone.
    time: { column: time, format: 'YY-MM-DD' },
    postings: [{ token: coin, amount: change, direction: 'signed' }],
    leaveOut: [{ column: operation, is: [...EARN_MOVES, ...PRESUMED_EARN_MOVES] }],
    warnings: [
      {
        when: [{ column: operation, is: PRESUMED_EARN_MOVES }],
        text: 'slot auction stakes and internal Earn transfers are left out, on the assumption that the coins stay yours',
      },
      {
        when: [{ column: operation, is: POOL_MOVES }],
        text: 'Launchpad and Liquid Swap rows are counted as written, so coins that are still committed to them are not in the balances',
      },
    ],
    // LDBTC is BTC in Earn, but LDO is a token of its own.
    prefixes: ['LD'],
    aliases: { LDO: 'LDO' },
  };
}
