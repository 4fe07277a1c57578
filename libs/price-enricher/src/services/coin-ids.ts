import { LedgerfoldError, normalToken, quoted } from '@ledgerfold/core';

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

/** An id goes into a URL's path as it is, so it holds nothing that means anything there. */
const COIN_ID = /^\w[\w.:-]{0,255}$/;

/** DefiLlama's name for each token: ours, extended and overridden by a `token,id` file. */
export async function loadCoinIds(file: string | undefined): Promise<Map<string, string>> {
  const ids = [...Object.entries(COINGECKO_IDS), ...(file ? await readCoinIds(file) : [])];
  return new Map(ids.map(([token, id]) => [token, id.includes(':') ? id : `coingecko:${id}`]));
}

async function readCoinIds(file: string): Promise<Map<string, string>> {
  const { readTable } = await import('../files/table.js');
  const ids = new Map<string, string>();
  for await (const { fields, place } of readTable(file, ['token', 'id'])) {
    const [token, id] = [normalToken(fields.token), fields.id];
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
