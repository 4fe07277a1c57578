/* The names of months and weekdays. English needs no table; the others come from `Intl` on demand. */

/** These share names that mean different months: `listopad` is October in Croatian, else November. */
export const LOCALE_OF = { polish: 'pl', czech: 'cs', croatian: 'hr' } as const;

export type Language = keyof typeof LOCALE_OF;

export const LANGUAGES = Object.keys(LOCALE_OF) as readonly Language[];

/** What the name of a month may mean. */
export interface NamedMonth {
  /** From 1 to 12. There is none for an unknown name. */
  readonly numbers: readonly number[];
  /** Those of `LANGUAGES` that have the name, unless it is English. */
  readonly languages?: readonly Language[];
  /** It has several meanings, or belongs to another of `LANGUAGES` than the file does. */
  readonly isInDoubt: boolean;
}

const ENGLISH_MONTHS =
  'january february march april may june july august september october november december';
const ENGLISH_WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}$/i;

const LOCALES =
  'bg ca cs da de de-AT el en es et fi fr fr-CA hr hu is it lt lv nb nl pl pt ro ru sk sl sr sr-Latn sv tr uk';

/** Spellings that Windows, Java or people write, and `Intl` does not. */
// prettier-ignore
const OTHER_SPELLINGS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  de: { mrz: 3, maerz: 3 },
  es: { setiembre: 9 },
  fi: { tammik: 1, helmik: 2, maalisk: 3, huhtik: 4, toukok: 5, kesäk: 6, heinäk: 7, elok: 8, syysk: 9, lokak: 10, marrask: 11, jouluk: 12 },
  ru: { фев: 2, сен: 9, ноя: 11 },
  uk: { кві: 4, тра: 5, чер: 6, сер: 8, жов: 10, лис: 11, гру: 12 },
};

const MAX_CACHED = 1000;

interface Tables {
  /** For each name, its month by locale. */
  readonly months: Map<string, Map<string, number>>;
  readonly weekdays: Set<string>;
}

let tables: Tables | undefined;
const knownMonths = new Map<string, NamedMonth>();

export function monthNamed(name: string, language?: Language): NamedMonth {
  const key = language ? `${name} ${language}` : name;
  if (knownMonths.size === MAX_CACHED) knownMonths.clear();
  if (!knownMonths.has(key)) knownMonths.set(key, lookUpMonth(name, language));
  return knownMonths.get(key)!;
}

export function isWeekday(name: string): boolean {
  return ENGLISH_WEEKDAY.test(name) || (tables ??= buildTables()).weekdays.has(keyOf(name));
}

/** Whether a word may be the name of a month or a weekday that was cut off. */
export function beginsDateName(word: string): boolean {
  const { months, weekdays } = (tables ??= buildTables());
  const key = keyOf(word);
  return key !== '' && [...months.keys(), ...weekdays].some((name) => name.startsWith(key));
}

function lookUpMonth(name: string, language: Language | undefined): NamedMonth {
  const english = ENGLISH_MONTHS.split(' ').findIndex((month) =>
    month.startsWith(name.toLowerCase()),
  );
  if (english >= 0 && name.length >= 3) return { numbers: [english + 1], isInDoubt: false };

  const byLocale = (tables ??= buildTables()).months.get(keyOf(name)) ?? new Map<string, number>();
  const languages = LANGUAGES.filter((each) => byLocale.has(LOCALE_OF[each]));
  const own = language && byLocale.get(LOCALE_OF[language]);
  if (own) return { numbers: [own], languages, isInDoubt: false };
  const numbers = [...new Set(byLocale.values())];
  const contradicts = language !== undefined && languages.length > 0;
  return { numbers, languages, isInDoubt: numbers.length > 1 || contradicts };
}

function buildTables(): Tables {
  const { months, weekdays }: Tables = { months: new Map(), weekdays: new Set() };
  for (const locale of LOCALES.split(' ')) {
    const addMonth = (name: string, month: number): void => {
      const key = keyOf(name);
      months.set(key, (months.get(key) ?? new Map()).set(locale, month));
    };
    for (const { type, value, month } of partsIn(locale)) {
      // Catalan has `de març` and `d’abril`, and Portuguese has `terça-feira`.
      const name = value.replace(/^de |^d\u2019|-feira$|\.$/g, '');
      if (type === 'month') addMonth(name, month);
      if (type === 'weekday') weekdays.add(keyOf(name));
    }
    for (const [name, month] of Object.entries(OTHER_SPELLINGS[locale] ?? {}))
      addMonth(name, month);
  }
  return { months, weekdays };
}

/** A name alone and in a date may differ in case. The first days of a year's months have every weekday. */
function* partsIn(locale: string): Generator<Intl.DateTimeFormatPart & { month: number }> {
  for (const width of ['long', 'short'] as const) {
    for (const fields of [{}, { day: 'numeric', weekday: width }] as const) {
      const format = new Intl.DateTimeFormat(locale, { ...fields, month: width, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const parts = format.formatToParts(Date.UTC(2023, month - 1));
        for (const { type, value } of parts) yield { type, value, month };
      }
    }
  }
}

/** Case and accents do not count, since capitals and ASCII files drop the accents. */
function keyOf(name: string): string {
  return name
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toUpperCase();
}
