import type { Family, RowRule } from '../family.js';
import type { Quote } from '../layout.js';
import { FOUR_LETTER_NAMES, KRAKEN_ALIASES, KRAKEN_SUFFIXES } from './kraken-names.js';

const OLD_NAMES = Object.keys(FOUR_LETTER_NAMES);

/** Old files write a pair with no slash. */
// prettier-ignore
const QUOTES: readonly Quote[] = [
  'EUR', 'USD', 'GBP', 'CAD', 'CHF', 'AUD', 'JPY', 'AED', 'XBT', 'BTC', 'ETH', 'DOT', 'SOL', 'POL',
  'USDT', 'USDC', 'USDD', 'USDG', 'USDQ', 'USDR', 'USD1', 'DAI', 'PYUSD', 'RLUSD', 'EURC', 'EUROP',
  'FIDD',
  // XXBTZEUR ends in ZEUR, but XTZEUR does not.
  ...['XXBT', 'XETH', 'XLTC', 'XXRP', ...OLD_NAMES.filter((name) => name.startsWith('Z'))].map(
    (name) => ({ name, after: OLD_NAMES }),
  ),
  { name: 'ZUSD', after: ['USDT'] },
  // These end in USD too.
  { name: 'PYUSD', after: ['XBT', 'ETH'] },
  { name: 'RLUSD', after: ['XRP'] },
  { name: 'AUSD', after: ['XBT', 'MON'] },
];

const MARGIN: RowRule<'fee'> = {
  name: 'kraken-margin',
  reads: { fee: 'fee' },
  when: { column: 'margin', isZero: false },
  apply({ cells: { fee }, numberOf, warn }, [, quote]) {
    warn(
      "a trade on margin is assumed to cost only its fee: its profit or loss is in Kraken's ledger export",
    );
    const amount = numberOf(fee || '0')?.negated();
    return amount ? [{ token: quote!.token, amount }] : 'its fee is not a number';
  },
};

export const KRAKEN_TRADES: Family = {
  name: 'Kraken trades',
  platform: 'Kraken',
  layouts: [
    {
      version: 2,
      name: 'Kraken trades',
      identifiedBy: ['txid', 'ordertxid', 'pair', 'vol'],
      covers: 'trades',
      note: "Kraken's trades show each fee in the quote currency, even if it was paid in another; its ledger export is exact",
      time: { column: 'time', zone: 'UTC' },
      decimalMark: '.',
      id: 'txid',
      postings: [
        {
          token: { baseOf: 'pair' },
          amount: 'vol',
          direction: { column: 'type', in: ['buy'], out: ['sell'] },
        },
        {
          token: { quoteOf: 'pair' },
          amount: 'cost',
          direction: { column: 'type', in: ['sell'], out: ['buy'] },
          fee: 'fee',
        },
      ],
      rule: MARGIN.name,
      quotes: QUOTES,
      suffixes: KRAKEN_SUFFIXES,
      aliases: KRAKEN_ALIASES,
    },
  ],
  rules: [MARGIN],
};
