import { normalWord } from './word.js';

/** Signs that `Intl` does not give as a currency's shortest. */
// prettier-ignore
const OTHER_SIGNS: Readonly<Record<string, readonly string[]>> = {
  BTC: ['₿'], ETH: ['Ξ'], LTC: ['Ł'], DOGE: ['Ð'], ADA: ['₳'], CHF: ['FR', 'SFR'], INR: ['RS'],
  JPY: ['円'], CNY: ['元'], KRW: ['원'], RUB: ['РУБ'], UAH: ['ГРН'], TRY: ['TL'], TWD: ['NT$'],
};

/** Whether a sign such as `$`, `US$` or `zł` may stand for a token. `$` fits every dollar. */
export function isSignOf(sign: string, token: string): boolean {
  const written = normalSign(sign);
  if (Object.hasOwn(OTHER_SIGNS, token) && OTHER_SIGNS[token]!.includes(written)) return true;
  if (!isCurrency(token)) return false;
  const own = normalSign(shortestSignOf(token));
  const country = token.slice(0, 2);
  return own !== token && [own, country + own, own + country, token[0] + own].includes(written);
}

let currencies: ReadonlySet<string> | undefined;

export function isCurrency(token: string): boolean {
  return (currencies ??= new Set(Intl.supportedValuesOf('currency'))).has(token);
}

function normalSign(sign: string): string {
  return normalWord(sign).normalize('NFKC').replace(/[\s.]/g, '');
}

/** A currency with no sign gives its code. */
function shortestSignOf(currency: string): string {
  const options = { style: 'currency', currency, currencyDisplay: 'narrowSymbol' } as const;
  const parts = new Intl.NumberFormat('en', options).formatToParts(0);
  return parts.find(({ type }) => type === 'currency')!.value;
}
