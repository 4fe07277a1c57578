import { normalToken } from '@ledgerfold/core';

/** A fraction of a currency, such as the penny. */
export interface MinorUnit {
  /** Its own code, which differs from the currency's in any letter case. */
  readonly code: string;
  readonly currency: string;
  /** One unit of the currency is ten to this power of them. */
  readonly places: number;
}

const CODE_BY_SYMBOL = new Map(
  Object.entries({ $: 'USD', US$: 'USD', '€': 'EUR', '£': 'GBP', '₿': 'BTC' }),
);

/** These stand for currencies in names and titles. In a cell, one may be a token's ticker. */
const CODE_BY_WORD: readonly [RegExp, string][] = [
  [/^euros?$/i, 'EUR'],
  [/^(?:pounds?|sterling)$/i, 'GBP'],
  [/^yen$/i, 'JPY'],
];

/** Letter case counts in spellings such as `GBp`, which is a hundredth of `GBP`. */
const MINOR_UNITS: readonly (MinorUnit & { readonly spelling: RegExp })[] = [
  { code: 'GBX', currency: 'GBP', places: 2, spelling: /^(?:GBp|p|[Pp]en(?:ce|nies)|PENCE)$/ },
  { code: 'USX', currency: 'USD', places: 2, spelling: /^(?:US[cd¢]|¢)$/ },
  { code: 'EUX', currency: 'EUR', places: 2, spelling: /^EU[cr]$/ },
  { code: 'AUX', currency: 'AUD', places: 2, spelling: /^AU[cd]$/ },
  { code: 'CAX', currency: 'CAD', places: 2, spelling: /^CA[cd]$/ },
  { code: 'ZAC', currency: 'ZAR', places: 2, spelling: /^(?:ZAr|ZAX)$/ },
  { code: 'ILA', currency: 'ILS', places: 2, spelling: /^(?:ILs|ILX)$/ },
  { code: 'KWF', currency: 'KWD', places: 3, spelling: /^KWd$/ },
  { code: 'SATS', currency: 'BTC', places: 8, spelling: /^sat(?:oshis?)?$/i },
];

/** The coins in which exchanges quote others. */
const QUOTE_COINS = ['BTC', 'ETH', 'BNB', 'USDT', 'USDC', 'BUSD', 'FDUSD', 'DAI'];

/** Codes of currencies that are likelier to be a plain word or a coin, in a name. */
const LOOKALIKES = ['ALL', 'TOP', 'MNT', 'SOS'];

let nationalCodes: ReadonlySet<string> | undefined;

/** The code of a token or a currency, however it is written. */
export function codeOf(written: string): string {
  const code = normalToken(written);
  if (code === written) return CODE_BY_SYMBOL.get(code) ?? code;
  // In upper case, `GBp` would turn into pounds.
  const minor = minorUnitOf(written);
  return minor?.currency === code ? minor.code : (CODE_BY_SYMBOL.get(code) ?? code);
}

/** The code for a word such as `euros`. Any other word is given back. */
export function withCodeForWord(word: string): string {
  return CODE_BY_WORD.find(([spelling]) => spelling.test(word))?.[1] ?? word;
}

/** Like `codeOf`, but all the spellings of a minor unit, such as `p` and `GBX`, give one code. */
export function currencyCodeOf(written: string): string {
  return minorUnitOf(written)?.code ?? codeOf(written);
}

export function minorUnitOf(written: string): MinorUnit | undefined {
  const upper = normalToken(written);
  return MINOR_UNITS.find(({ code, spelling }) => code === upper || spelling.test(written));
}

/** The code of a currency, or of the one that a minor unit is a fraction of. */
export function majorCodeOf(written: string): string {
  return minorUnitOf(written)?.currency ?? codeOf(written);
}

/** The minor unit of a currency if the words beside it name that, as in `GBP (pence)`. */
export function narrowed(currency: string, words: readonly string[]): string {
  const unit = MINOR_UNITS.find((each) => each.currency === codeOf(currency));
  const namesUnit = (word: string): boolean => /^cents?$/i.test(word) || minorUnitOf(word) === unit;
  return unit && words.some(namesUnit) ? unit.code : currency;
}

export function isNationalCurrency(written: string): boolean {
  nationalCodes ??= new Set(Intl.supportedValuesOf('currency'));
  const code = majorCodeOf(written);
  return nationalCodes.has(code) && !LOOKALIKES.includes(code);
}

/** Whether prices are commonly quoted in it. */
export function isCurrency(written: string): boolean {
  const code = majorCodeOf(written);
  return QUOTE_COINS.includes(code) || isNationalCurrency(written);
}
