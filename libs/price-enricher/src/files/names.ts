/* Finds a coin and a currency in a name, such as that of a file, a sheet or a column. */
import type { Pair } from '../price-specs.js';
import { isCurrency, isNationalCurrency, withCodeForWord } from './currencies.js';

const TICKER_BY_NAME = new Map(
  Object.entries({
    avalanche: 'AVAX',
    bitcoin: 'BTC',
    'bitcoin cash': 'BCH',
    cardano: 'ADA',
    chainlink: 'LINK',
    dogecoin: 'DOGE',
    ethereum: 'ETH',
    'ethereum classic': 'ETC',
    litecoin: 'LTC',
    monero: 'XMR',
    polkadot: 'DOT',
    ripple: 'XRP',
    solana: 'SOL',
    stellar: 'XLM',
    tether: 'USDT',
    tron: 'TRX',
    xbt: 'BTC',
  }),
);

/** Words of a download's name that name no coin. */
const FILLER = new Set(
  `all and binance bitfinex bitstamp chart close closes closing coin coinbase coingecko
  coinmarketcap coinmetrics coins copy crypto d daily data day download export file finance gemini
  graph historical history in kraken kurs kurse list market max my of price prices quotes rate rates
  stdin table to yahoo`.split(/\s+/),
);
const NUMBERING = /^(?:\d+[dhmy]?|(?:sheet|book|tabelle|feuil|hoja)\d*)$/i;

/** As in `BTCUSD`. A shorter start is part of a coin's own ticker, as in `PYUSD`, and so is `crv`. */
const JOINED_PAIR = /^(?!crvusd)([a-z\d]{3,}?)(usd[tc]?|eur|gbp|jpy|chf|cad|aud|krw|inr|brl)$/i;

export function wordsOf(text: string): string[] {
  return (text.match(/US\$|[\p{L}\p{N}]+|\p{Sc}/gu) ?? []).map(withCodeForWord);
}

/** The ticker of a well-known coin that is named in another way. */
export function tickerNamed(name: string): string | undefined {
  return TICKER_BY_NAME.get(name.toLowerCase());
}

/** Reads names such as `BTC-USD`, `btc-eur-max`, `ETHUSDT` and `Bitcoin Historical Data`. */
export function pairInName(name: string): Pair {
  const words = wordsOf(name)
    .filter((word) => !FILLER.has(word.toLowerCase()) && !NUMBERING.test(word))
    .flatMap((word) => JOINED_PAIR.exec(word)?.slice(1) ?? word);
  const at = words.findIndex((word, index) => index > 0 && word.length > 1 && isCurrency(word));
  if (at > 0) return { token: tokenOf(words.slice(0, at)), currency: words[at] };
  const currency = words.find((word) => word !== 'p' && isNationalCurrency(word));
  // A currency that comes first may be either half of a pair.
  return currency ? { currency } : { token: tokenOf(words) };
}

function tokenOf(words: readonly string[]): string | undefined {
  return tickerNamed(words.join(' ')) ?? (words.length === 1 ? words[0] : undefined);
}
