/* Finds a coin and a currency in a name, such as that of a file, a sheet or a column. */
import type { Pair } from '../price-specs.js';
import { isCurrency, isNationalCurrency, narrowed, withCodeForWord } from './currencies.js';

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
  stdin table to yahoo
  cours da dados dane daten dati datos de del di do données du gegevens historiques historische
  historyczne históricos precio precios preise storici`.split(/\s+/),
);
const NUMBERING = /^(?:\d+[dhmy]?|(?:sheet|book|tabelle|feuil|hoja)\d*)$/i;

/** As in `BTCUSD`. A shorter start is part of a coin's own ticker, as in `PYUSD`, and so is `crv`. */
const JOINED_PAIR = /^(?!crvusd)([a-z\d]{3,}?)(usd[tc]?|eur|gbp|jpy|chf|cad|aud|krw|inr|brl)$/i;

export function wordsOf(text: string): string[] {
  return (
    text
      .normalize()
      .replaceAll('US $', 'US$')
      .match(/[A-Z]{1,2}\p{Sc}|[\p{L}\p{N}]+|\p{Sc}/gu) ?? []
  ).map(withCodeForWord);
}

/** Whether a word has the sign of some currency, be it known or not. */
export function isSign(word: string): boolean {
  return /\p{Sc}/u.test(word);
}

/** The ticker of a well-known coin that is named in another way. */
export function tickerNamed(name: string): string | undefined {
  return TICKER_BY_NAME.get(name.toLowerCase());
}

/** Reads names such as `BTC-USD`, `btc-eur-max`, `ETHUSDT` and `Bitcoin Historical Data`. */
export function pairInName(name: string): Pair {
  const words = tellingWords(name);
  const at = words.findIndex(
    (word, index) => index > 0 && word !== 'p' && (isSign(word) || isCurrency(word)),
  );
  // In `prices GBP pence`, the pound is not what is priced.
  const isOneCurrency =
    at === 1 && isNationalCurrency(words[0]!) && narrowed(words[0]!, words) !== words[0];
  if (at > 0 && !isOneCurrency) {
    return { token: tokenOf(words.slice(0, at)), currency: narrowed(words[at]!, words.slice(at)) };
  }
  const currency = words.find((word) => isSign(word) || (word !== 'p' && isNationalCurrency(word)));
  // A currency that comes first may be either half of a pair.
  return currency ? { currency: narrowed(currency, words) } : { token: tokenOf(words) };
}

/** Whether a name may be that of some coin, as `2020` and `prices-eur` cannot. */
export function mayNameCoin(name: string): boolean {
  return !tellingWords(name).every(isNationalCurrency);
}

function tellingWords(name: string): string[] {
  return wordsOf(name)
    .filter((word) => !FILLER.has(word.toLowerCase()) && !NUMBERING.test(word))
    .flatMap((word) => JOINED_PAIR.exec(word)?.slice(1) ?? word);
}

function tokenOf(words: readonly string[]): string | undefined {
  return tickerNamed(words.join(' ')) ?? (words.length === 1 ? words[0] : undefined);
}
