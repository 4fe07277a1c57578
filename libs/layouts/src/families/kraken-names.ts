/* Kraken's names for tokens, which its ledger and its trades share. */

/** A coin gains an X and a currency a Z. They are listed, since XTZ and ZRX have gained nothing. */
export const FOUR_LETTER_NAMES: Readonly<Record<string, string>> = {
  XXBT: 'BTC',
  XXDG: 'DOGE',
  ...prefixed('X', 'DAO ETC ETH ICN LTC MLN NMC REP XLM XMR XRP XVN ZEC'),
  ...prefixed(
    'Z',
    'ARS AUD CAD CLP COP DKK EUR GBP GEL GHS JPY KRW LKR MXN PLN SEK UGX USD VND XOF',
  ),
};

export const KRAKEN_ALIASES: Readonly<Record<string, string>> = {
  ...FOUR_LETTER_NAMES,
  XBT: 'BTC',
  XDG: 'DOGE',
  // These are staked forms.
  ETH2: 'ETH',
  FLOWH: 'FLOW',
};

/** Endings such as the one in `DOT28.S`, which name a bonding period of 3 to 28 days. */
const BONDED = Array.from({ length: 26 }, (_, nth) => `${String(nth + 3).padStart(2, '0')}.S`);

/** These mark the staked, earning and held forms of a token. */
export const KRAKEN_SUFFIXES = ['.S', '.M', '.P', '.F', '.B', '.T', '.HOLD', ...BONDED];

function prefixed(prefix: string, tokens: string): Record<string, string> {
  return Object.fromEntries(tokens.split(' ').map((token) => [prefix + token, token]));
}
