/* A layout for an unknown export. What cannot be guessed is left to make bad rows, never to count. */
import { listed, quoted } from '@ledgerfold/core';
import { normalWord } from '../fields/word.js';
import type { Header } from '../layout/header.js';
import { LANGUAGES } from '../layout/languages.js';
import type { Layout } from '../layout/layout.js';
import type { LayoutFile } from '../layout/parse-layout.js';
import { means } from '../layout/vocabulary.js';
import { statusWords } from '../plan/status.js';
import { guessPostings, NOT_FOUND } from './guess-postings.js';
import { TokenGuesser } from './guess-tokens.js';
import { distinctWords, guessTypes } from './guess-types.js';
import type { SampleColumn } from './sample-columns.js';

/** Some keys of the layout, and what the user must check about them. */
interface Guessed<Key extends keyof Layout> {
  readonly keys: Pick<Layout, Key>;
  readonly guesses: readonly string[];
}

const TIME_NAME = /\b(time|timestamp|date|datetime|created)\b/;
const ID_NAME = /\b(id|uid|txid|no|nr|number|ref|hash|block|blockno|nonce|confirmations|address)\b/;

export function startingLayout(header: Header, columns: readonly SampleColumn[]): LayoutFile {
  const numbers = columns.filter(holdsAmounts);
  const types = guessTypes(columns);
  const tokens = new TokenGuesser(columns.filter((each) => each !== types?.column));
  const postings = guessPostings(numbers, tokens, types);
  const [time, status] = [guessTime(columns), guessStatus(columns)];
  const balances = guessBalances(numbers, tokens);
  const unread = numbers.filter(
    (each) => each.topic !== 'balance' && !postings.some(({ source }) => source === each),
  );
  const empty = [...new Set(columns.flatMap((each) => each.empty))];
  const { quotes } = tokens;
  return {
    version: 2,
    name: 'My export',
    guesses: [
      ...time.guesses,
      ...postings.map(({ guess }, at) => `postings[${at}]: ${guess}`),
      ...(unread.length > 0
        ? [`postings: no balance is changed by ${namesOf(unread, 'or')}.`]
        : []),
      ...(quotes ? ['quotes: each pair ends with one of these tokens.'] : []),
      ...status.guesses,
      ...balances.guesses,
    ],
    identifiedBy: distinctWords(header.names.map((name) => name.trim())),
    ...time.keys,
    ...(empty.length > 0 && { empty }),
    postings: postings.map(({ posting }) => posting),
    ...(quotes && { quotes }),
    ...status.keys,
    ...balances.keys,
  };
}

function holdsAmounts(column: SampleColumn): boolean {
  const { holds, kind, topic, qualifier } = column;
  if (kind === 'token' || topic === 'status' || isNamedTime(column)) return false;
  if (holds === 'nothing') return kind === 'amount' || topic === 'fee';
  return holds === 'numbers' && !ID_NAME.test(qualifier);
}

function isNamedTime({ name, qualifier }: SampleColumn): boolean {
  return TIME_NAME.test(qualifier) || means(name, 'time') || means(name, 'date');
}

function guessTime(columns: readonly SampleColumn[]): Guessed<'time'> {
  const dates = columns.filter(({ holds }) => holds === 'times');
  const date =
    dates.find(isNamedTime) ??
    dates[0] ??
    columns.find((each) => isNamedTime(each) && each.holds !== 'clocks');
  if (!date) {
    return { keys: { time: { column: NOT_FOUND } }, guesses: ['time: name the column of times.'] };
  }
  const lacksClock = date.holds === 'times' && !date.cells.some((cell) => cell.includes(':'));
  const clock = lacksClock ? columns.find(({ holds }) => holds === 'clocks') : undefined;
  return {
    keys: { time: { column: date.column, ...(clock && { clockColumn: clock.column }) } },
    guesses: [
      `time: it is in ${namesOf(clock ? [date, clock] : [date], 'and')}. If the file names no zone, set "zone", such as "UTC".`,
    ],
  };
}

function guessStatus(columns: readonly SampleColumn[]): Guessed<'leaveOut' | 'badRows'> {
  const status = columns.find(({ topic }) => topic === 'status');
  if (!status) return { keys: {}, guesses: [] };
  const { column, name, cells } = status;
  const words = distinctWords(cells);
  const known = statusWords(LANGUAGES);
  const among = (list: readonly string[]): string[] =>
    words.filter((word) => list.includes(normalWord(word)));
  const [failed, done] = [among(known.failed), among(known.done)];
  const unknown = words.filter((word) => !failed.includes(word) && !done.includes(word));
  const counted = done.length === 0 || cells.includes('') ? [...done, ''] : done;
  const reason = 'the layout neither counts nor leaves out this status';
  return {
    keys: {
      leaveOut: [{ column, is: failed.length > 0 ? failed : ['failed'] }],
      badRows: [{ when: [{ column, isNot: counted }], reason }],
    },
    guesses: [
      `leaveOut, badRows: a row counts if its ${quoted(name)} is in "isNot", and is left out if it is in "is".` +
        (unknown.length > 0
          ? ` Add ${listed(unknown.slice(0, 20).map(quoted), 'and')} to one of them, or such rows are bad rows.`
          : ''),
    ],
  };
}

function guessBalances(
  numbers: readonly SampleColumn[],
  tokens: TokenGuesser,
): Guessed<'balances'> {
  const found = numbers.flatMap((source) => {
    const isRunning =
      source.topic === 'balance' && !/\b(before|opening|previous)\b/.test(source.qualifier);
    const token = isRunning && (tokens.own(source) ?? tokens.base());
    return token ? { source, balance: { token, amount: source.column } } : [];
  });
  return {
    keys: found.length > 0 ? { balances: found.map(({ balance }) => balance) } : {},
    guesses: found.map(
      ({ source }, at) =>
        `balances[${at}]: ${quoted(source.name)} is the token's balance after each row. The sums are checked against it.`,
    ),
  };
}

function namesOf(columns: readonly SampleColumn[], conjunction: 'and' | 'or'): string {
  return listed(
    columns.map(({ name }) => quoted(name)),
    conjunction,
  );
}
