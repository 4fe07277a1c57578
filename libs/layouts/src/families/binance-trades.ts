import type { Change, Family, RowRule, RuleRow } from '../family.js';
import type { Layout, Quote } from '../layout.js';

/** BNBUSD is BNB and USD, though most pairs that end in BUSD are priced in BUSD. */
const ENDING_IN_B = ['ARB', 'BNB', 'CKB', 'DGB', 'SHIB', 'TRB'];
const ENDING_IN_T = words('ANT APT BAT BNT DOT FET GRT HNT LPT ONT OXT QNT USDT VET');

const QUOTES: readonly Quote[] = [
  ...words('BNB BTC DOGE DOT ETH SOL TRX XMR XRP'),
  ...words('BKRW BVND DAI EURI GYEN IDRT PAX RLUSD TUSD USD1 USDC USDP USDS USDT UST VAI'),
  ...words('ARS AUD BRL COP CZK EUR GBP IDR JPY MXN NGN PLN RON RUB TRY UAH USD ZAR'),
  ...['BIDR', 'BUSD', 'FDUSD'].map((name) => ({ name, after: ['*'] })),
  { name: 'IDR', after: ENDING_IN_B },
  { name: 'USD', after: [...ENDING_IN_B, ...ENDING_IN_T] },
  // Both AR/BUSD and ARB/USD have been traded, so that pair is refused.
  { name: 'BUSD', after: ['AR'] },
  { name: 'AEUR', after: ['BTC', 'ETH', 'EUR'] },
  { name: 'RLUSD', after: ['XRP'] },
  {
    name: 'TUSD',
    after: [
      ...words('ADA ALGO ARB ARKM ATOM AVAX BAT BCH BNB BTC BTT CFX COMP CYBER DOGE EDU EOS ETC'),
      ...words('ETH FLOKI ID LDO LINK LTC MATIC MAV NEO PENDLE PEPE PHB RDNT SEI SOL SSV SUI TIA'),
      ...words('TRX USDC WAVES XLM XRP ZEC'),
    ],
  },
];

function words(text: string): string[] {
  return text.split(' ');
}

/** For a fee in a token that is not in the row's pair. */
const DIGIT_NAMES = words('1INCH 1000CAT 1000CHEEMS 1000SATS 1MBABYDOGE');

/**
 * Adds the base and the fee to the quote's change. `401INCH` is 40 of 1INCH, which only the pair
 * shows, so the base is what is left of the pair without the quote.
 */
const UNITS: RowRule<'pair' | 'side' | 'base' | 'fee'> = {
  name: 'binance-units',
  reads: { pair: 'Pair', side: 'Side', base: ['Executed', 'Quantity'], fee: 'Fee' },
  apply({ cells, numberOf }, changes) {
    const quote = changes[0]!;
    const name = cells.pair.slice(0, -quote.token.length).replace(/[/_-]$/, '');
    const base = cells.pair.endsWith(quote.token) && amountIn(cells.base, name, numberOf);
    if (!base) return 'the units of its amounts are not the two tokens of its pair';
    const trade = [/buy/i.test(cells.side) ? base : taken(base), quote];
    if (/^[0.]*$/.test(cells.fee)) return trade;
    const unit = cells.fee.replace(/^[\d.,\s]+/, '');
    const fee = [name, ...DIGIT_NAMES, unit]
      .map((token) => amountIn(cells.fee, token, numberOf))
      .find(Boolean);
    return fee ? [...trade, taken(fee)] : 'its fee is not a number with a token';
  },
};

function amountIn(cell: string, token: string, numberOf: RuleRow['numberOf']): Change | undefined {
  if (token === '' || !cell.endsWith(token)) return undefined;
  const amount = numberOf(cell.slice(0, -token.length).trimEnd());
  return amount && amount.sign >= 0 ? { token, amount } : undefined;
}

function taken({ token, amount }: Change): Change {
  return { token, amount: amount.negated() };
}

const TRADES = {
  version: 2,
  name: 'Binance trades',
  covers: 'trades',
  // The newest export has two-digit years and names no zone.
  time: { column: ['Date(UTC)', 'Date', 'Time'], format: 'YY-MM-DD' },
  decimalMark: '.',
} as const satisfies Partial<Layout>;

const WITH_UNITS: Layout = {
  ...TRADES,
  postings: [
    {
      token: { unitOf: 'Amount' },
      amount: 'Amount',
      direction: { column: 'Side', in: ['SELL'], out: ['BUY'] },
    },
  ],
  rule: UNITS.name,
};

const ORDER_HISTORY = {
  reason:
    "this is Binance's order history, whose rows are orders and not the trades that filled them",
  remedy: 'Export the trade history instead or, for full balances, the transaction history.',
};

export const BINANCE_TRADES: Family = {
  name: 'Binance trades',
  platform: 'Binance',
  layouts: [
    { ...WITH_UNITS, identifiedBy: ['Pair', 'Side', 'Price', 'Executed', 'Amount', 'Fee'] },
    { ...WITH_UNITS, identifiedBy: ['Date(UTC)', 'Pair', 'Side', 'Quantity', 'Amount', 'Fee'] },
    {
      ...TRADES,
      identifiedBy: ['Market', 'Type', 'Amount', 'Total', 'Fee Coin'],
      postings: [
        {
          token: { baseOf: 'Market' },
          amount: 'Amount',
          direction: { column: 'Type', in: ['BUY'], out: ['SELL'] },
        },
        {
          token: { quoteOf: 'Market' },
          amount: 'Total',
          direction: { column: 'Type', in: ['SELL'], out: ['BUY'] },
        },
        { token: 'Fee Coin', amount: 'Fee', direction: 'out', optional: true },
      ],
      quotes: QUOTES,
    },
  ],
  refuses: [
    { ...ORDER_HISTORY, identifiedBy: ['AvgTrading Price'] },
    { ...ORDER_HISTORY, identifiedBy: ['OrderNo', 'Pair', 'Order Amount', 'Average Price'] },
  ],
  rules: [UNITS],
};
