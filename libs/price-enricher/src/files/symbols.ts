/* The symbols and names of national currencies, as the runtime's locale data gives them. */
import { entryOf } from '../maps.js';

type Index = ReadonlyMap<string, ReadonlySet<string>>;

// Both take a while to build, and few files need either.
let bySymbol: Index | undefined;
let byName: Index | undefined;

/** The currencies that are written with a symbol: one for `zł`, and several for `kr`. */
export function currenciesWithSymbol(symbol: string): string[] {
  bySymbol ??= indexBy(symbolsOf);
  return [...(bySymbol.get(tidied(symbol)) ?? [])];
}

/** The currencies of a name: one for `Swiss francs`, and several for `francs`. */
export function currenciesNamed(name: string): string[] {
  // `SOL` is a coin, and not the money of Peru.
  if (name === name.toUpperCase()) return [];
  byName ??= indexBy(namesOf);
  return [...(byName.get(name.toLowerCase()) ?? [])];
}

function indexBy(keysOf: (code: string) => string[]): Index {
  const index = new Map<string, Set<string>>();
  for (const code of Intl.supportedValuesOf('currency')) {
    for (const key of keysOf(code)) entryOf(index, key, () => new Set()).add(code);
  }
  return index;
}

function symbolsOf(code: string): string[] {
  const symbols = [
    written(code, 'en', 'symbol'),
    written(code, 'en', 'narrowSymbol'),
    written(code, homeOf(code), 'symbol'),
  ].map(tidied);
  // People tell dollars apart by the start of the code, as in `C$` and `AU$`.
  const dollars = symbols.includes('$') ? [1, 2].map((end) => `${code.slice(0, end)}$`) : [];
  return [...symbols, ...(code.endsWith('D') ? dollars : [])];
}

function namesOf(code: string): string[] {
  return ['en', homeOf(code)]
    .flatMap((locale) => [1, 2].map((count) => written(code, locale, 'name', count).toLowerCase()))
    .flatMap((name) => [name, name.split(' ').at(-1)!]);
}

/** The locale of a currency's country, with whose code its own begins. */
function homeOf(code: string): string {
  return new Intl.Locale('und', { region: code.slice(0, 2) }).maximize().baseName;
}

function written(
  currency: string,
  locale: string,
  currencyDisplay: Intl.NumberFormatOptions['currencyDisplay'],
  count = 1,
): string {
  const options = { currency, currencyDisplay, minimumFractionDigits: 0 };
  const parts = new Intl.NumberFormat(locale, { ...options, style: 'currency' }).formatToParts(
    count,
  );
  return parts.find(({ type }) => type === 'currency')?.value ?? currency;
}

/** Makes `￥` one with `¥`, and `kr.` one with `kr`. */
function tidied(symbol: string): string {
  return symbol.normalize('NFKC').replace(/\s|\.$/g, '');
}
