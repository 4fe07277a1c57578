/* Anyone can give a contract any symbol, so only its address says which token it is. */

/** The issuers' and bridges' contracts of the tokens that are most often imitated. */
const GENUINE: Readonly<Record<string, readonly string[]>> = {
  USDT: [
    '0xdac17f958d2ee523a2206206994597c13d831ec7', // Ethereum
    '0xfd086bc7cd5c481dcc9c85ebe478a1c0b69fcbb9', // Arbitrum
    '0x9702230a8ea53601f5cd2dc00fdbc13d4df4a8c7', // Avalanche
    '0xfde4c96c8593536e31f229ea8f37b2ada2699bb2', // Base
    '0x55d398326f99059ff775485246999027b3197955', // BNB Chain
    '0x94b008aa00579c1307b0ef2c499ad98a8ce58e58', // Optimism
    '0xc2132d05d31c914a87c6611c10748aeb04b58e8f', // Polygon
  ],
  USDC: [
    '0xa0b86991c6218b36c1d19d4a2e9eb0ce3606eb48', // Ethereum
    '0xaf88d065e77c8cc2239327c5edb3a432268e5831', // Arbitrum
    '0xff970a61a04b1ca14834a43f5de4533ebddb5cc8', // Arbitrum, bridged
    '0xb97ef9ef8734c71904d8002f8b6bc66dd9c48a6e', // Avalanche
    '0x833589fcd6edb6e08f4c7c32d4f71b54bda02913', // Base
    '0x8ac76a51cc950d9822d68b83fe1ad97b32cd580d', // BNB Chain
    '0x0b2c639c533813f4aa9d7837caf62653d097ff85', // Optimism
    '0x7f5c764cbc14f9669b88837ca1490cca17c31607', // Optimism, bridged
    '0x3c499c542cef5e3811e1192ce70d8cc03d5c3359', // Polygon
    '0x2791bca1f2de4661ed88a30c99a7a9449aa84174', // Polygon, bridged
  ],
  DAI: [
    '0x6b175474e89094c44da98b954eedeac495271d0f', // Ethereum
    '0x8f3cf7ad23cd3cadbd9735aff958023239c6a063', // Polygon
  ],
  WETH: [
    '0xc02aaa39b223fe8d0a0e5c4f27ead9083c756cc2', // Ethereum
    '0x82af49447d8a07e3bd95bd0d56f35241523fbab1', // Arbitrum
    '0x4200000000000000000000000000000000000006', // Base and Optimism
    '0x7ceb23fd6bc0add59e62ac25578270cff1b9f619', // Polygon
  ],
  WBTC: [
    '0x2260fac5e5542a773aa44fbcfedf7c193bc2c599', // Ethereum
    '0x2f2a2543b76a4166549f7aab2e75bef0aefc5b0f', // Arbitrum
    '0x68f180fcce6836688e9084f035309e29bf0a2095', // Optimism
  ],
};

export const SYMBOL_BY_CONTRACT: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(GENUINE).flatMap(([symbol, addresses]) => addresses.map((at) => [at, symbol])),
);

export const IMITATED = [...Object.keys(GENUINE), 'ETH', 'BTC', 'BNB'];

/** Other letters can look like a real symbol's. */
const PLAIN_SYMBOL = /^[\w$][\w$.+/:* -]{0,31}$/;

export interface Contract {
  /** In lower case. */
  readonly address: string;
  /** In upper case. */
  readonly symbol: string;
  /** Whether the explorer gave any of its transfers a value. Unset if the export has no values. */
  readonly isPriced?: boolean;
}

/** Whether a contract may count under its symbol, and whether anything shows that it should. */
export type Standing = 'genuine' | 'assumed' | 'apart';

/** `namesakes` are the file's other contracts with the same symbol. */
export function standingOf(contract: Contract, namesakes: readonly Contract[]): Standing {
  const { symbol, isPriced } = contract;
  if (isListed(contract)) return 'genuine';
  if (namesakes.some((other) => isListed(other) || other.isPriced || !isPriced)) return 'apart';
  if (isPriced && symbol !== '') return 'genuine';
  const isImitation = isPriced === false && IMITATED.includes(symbol);
  return isImitation || !PLAIN_SYMBOL.test(symbol) ? 'apart' : 'assumed';
}

/** A name that no other token has, and that is safe to print. */
export function nameApart({ address, symbol }: Contract): string {
  return `${symbol.replace(/[^\w$.+-]/g, '?').slice(0, 16)} (${address})`.trim();
}

function isListed({ address }: Contract): boolean {
  return Object.hasOwn(SYMBOL_BY_CONTRACT, address);
}
