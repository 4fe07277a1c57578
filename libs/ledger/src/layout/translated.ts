/* The usual columns under names in another language, which may be mixed with English ones. */
import { columnKey, columnKeys, type Header } from './header.js';
import { LANGUAGES, type Language } from './languages.js';
import type { Layout } from './layout.js';
import { ENGLISH_NAMES, TYPE_WORDS, USUAL } from './usual.js';
import { means, mentions, synonyms, type Topic } from './vocabulary.js';

type Role = keyof typeof ENGLISH_NAMES;

const ROLES = Object.keys(ENGLISH_NAMES) as Role[];

/** The roles in which a ledger's time, token, amount and type may be named. */
const NEEDED: readonly (readonly Role[])[] = [
  ['time', 'date', 'clock'],
  ['token', 'currency'],
  ['quantity', 'amount'],
  ['type'],
];

/** The languages that name the most of the needed columns, or none for a header that has no such name. */
export function languagesOf(header: Header): Language[] {
  const scores = LANGUAGES.map((language) => {
    // `Data` is a date in two languages, but in an English header it is anything else.
    const isOwn = (name: string): boolean =>
      !/^\s*data\s*$/i.test(name) && ROLES.some((role) => means(name, role, [language]));
    if (header.namesWhere(isOwn).length === 0) return 0;
    const isNamed = (role: Role): boolean => namesFor(header, role, [language]).length > 0;
    return NEEDED.filter((roles) => roles.some(isNamed)).length;
  });
  return LANGUAGES.filter((_, at) => scores[at]! > 0 && scores[at] === Math.max(...scores));
}

/**
 * Each column of the layout lists every name in the header that could be it, so that two are
 * refused as a doubled column. It begins with the English name, for messages.
 */
export function translatedLayout(header: Header): Layout | undefined {
  const languages = languagesOf(header);
  if (languages.length === 0) return undefined;
  const named = (...roles: Role[]): string[] =>
    roles.flatMap((role) => namesFor(header, role, languages));

  const [dates, clocks, tokens, amounts] = [
    named('date'),
    named('clock'),
    named('token'),
    named('amount'),
  ];
  const time =
    dates.length > 0 && clocks.length > 0
      ? { column: ['date', ...dates], clockColumn: ['time', ...clocks] }
      : { column: ['timestamp', ...named('time', 'date', 'clock')] };
  // Such an amount may be money: that of the currency column, or that paid for `Menge (netto)`.
  const mayBeMoney = amounts.length > 0;
  const currencies = mayBeMoney || tokens.length === 0 ? named('currency') : [];
  const rivals = mayBeMoney ? namesMentioning(header, ['quantity', 'count'], languages) : [];
  const first = (list: string): string => synonyms(list)[0]!.toUpperCase();
  const direction = {
    column: ['transaction_type', ...named('type')],
    in: [first(languages[0]!.deposit), ...TYPE_WORDS.in],
    out: [first(languages[0]!.withdrawal), ...TYPE_WORDS.out],
  };
  const token = ['token', ...tokens, ...currencies];
  const amount = ['amount', ...amounts, ...named('quantity'), ...rivals];
  return { ...USUAL, time, postings: [{ token, amount, direction }] };
}

function namesFor(header: Header, role: Role, languages: readonly Language[]): string[] {
  const english = columnKeys(ENGLISH_NAMES[role]);
  return header.namesWhere(
    (name) => english.includes(columnKey(name)) || means(name, role, languages),
  );
}

/** The names that mention one of the topics, but for those of fees. */
function namesMentioning(
  header: Header,
  topics: readonly Topic[],
  languages: readonly Language[],
): string[] {
  return header.names.filter(
    (name) =>
      topics.some((topic) => mentions(name, topic, languages)) && !mentions(name, 'fee', languages),
  );
}
