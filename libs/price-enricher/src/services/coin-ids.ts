import { LedgerfoldError, normalToken, quoted } from '@ledgerfold/core';
import { readText } from '../files/read-text.js';
import { readTable } from '../files/table.js';

/** CoinGecko's ids. Many coins share each ticker; these are the ones that exchanges mean by it. */
const COINGECKO_IDS = {
  AAVE: 'aave',
  ADA: 'cardano',
  ALGO: 'algorand',
  ARB: 'arbitrum',
  ATOM: 'cosmos',
  AVAX: 'avalanche-2',
  BCH: 'bitcoin-cash',
  BNB: 'binancecoin',
  BTC: 'bitcoin',
  CRV: 'curve-dao-token',
  DAI: 'dai',
  DOGE: 'dogecoin',
  DOT: 'polkadot',
  ETH: 'ethereum',
  LDO: 'lido-dao',
  LINK: 'chainlink',
  LTC: 'litecoin',
  MATIC: 'matic-network',
  MKR: 'maker',
  NEAR: 'near',
  OP: 'optimism',
  PEPE: 'pepe',
  SHIB: 'shiba-inu',
  SOL: 'solana',
  TON: 'the-open-network',
  TRX: 'tron',
  UNI: 'uniswap',
  USDC: 'usd-coin',
  USDT: 'tether',
  WBTC: 'wrapped-bitcoin',
  WETH: 'weth',
  XLM: 'stellar',
  XMR: 'monero',
  XRP: 'ripple',
};

const CSV = { columns: ['token', 'id'], remedy: 'Begin the file with the line token,id' } as const;

/** An id goes into a URL path unescaped, so it may not hold characters that are special there. */
const COIN_ID = /^\w[\w.:-]{0,255}$/;

/**
 * DefiLlama's id for each token: the built-in ids, extended and overridden by a `token,id` file.
 */
export async function loadCoinIds(file: string | undefined): Promise<Map<string, string>> {
  const ids = [...Object.entries(COINGECKO_IDS), ...(file ? await readCoinIds(file) : [])];
  return new Map(ids.map(([token, id]) => [token, id.includes(':') ? id : `coingecko:${id}`]));
}

async function readCoinIds(file: string): Promise<Map<string, string>> {
  const rows = await readTable(await readText(file, 'Check the path of the coin ids.'), file, CSV);
  const ids = new Map<string, string>();
  for (const { token: written, id, place } of rows) {
    const token = normalToken(written);
    const fail = (reason: string): LedgerfoldError =>
      new LedgerfoldError({
        code: 'PRICE_FILE_BAD_COIN_ID',
        reason,
        remedy: 'Give each token one CoinGecko id, such as bitcoin, or one chain:address.',
        ...place,
      });
    if (!token) throw fail('the token is empty');
    if (!COIN_ID.test(id)) throw fail(`${quoted(id)} is not a coin id`);
    if ((ids.get(token) ?? id) !== id) throw fail(`${quoted(token)} already has another id`);
    ids.set(token, id);
  }
  return ids;
}
