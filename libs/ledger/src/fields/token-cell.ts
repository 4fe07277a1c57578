/* Finds a token's text, where a cell holds more than that or there is no such cell. */
import { Refusal } from '@ledgerfold/cells';
import { listed, quoted } from '@ledgerfold/core';
import type { Quote } from '../layout/layout.js';
import { splitAmount } from './affixes.js';
import { memoized } from './memoized.js';
import { clipped, normalWord } from './word.js';

export interface TokenCell {
  /** Its column. For a fixed token, which has none, it is that of the amount. */
  readonly token: number;
  readonly tokenForm?:
    | 'unit'
    | { readonly is: string }
    | { readonly side: 'base' | 'quote'; readonly quotes: readonly Quote[] };
}

type Pair = Readonly<Record<'base' | 'quote', string>>;

/** Creates a function from the cell's text to the token's, as the export writes it. */
export function tokenFinder({ tokenForm }: TokenCell): (text: string) => string | Refusal {
  if (!tokenForm) return (text) => text;
  if (tokenForm === 'unit') return unitOf;
  if ('is' in tokenForm) return () => tokenForm.is;
  return memoized((text) => {
    const pair = splitPair(normalWord(text), tokenForm.quotes);
    return pair instanceof Refusal ? pair : pair[tokenForm.side];
  });
}

/** The columns that hold tokens and nothing else. */
export function tokenColumnsOf(cells: readonly TokenCell[]): number[] {
  return cells.flatMap(({ token, tokenForm }) => (tokenForm ? [] : token));
}

function unitOf(text: string): string {
  const cell = clipped(text);
  // The digits of a unit such as `1INCH` would pass for the number's own. Three may be a group.
  const withDigits = /\d (?!\d{3}\D)(\d+[a-z][a-z\d]*)$/i.exec(cell)?.[1];
  if (withDigits) return withDigits;
  const { before = '', after = '' } = splitAmount(cell) ?? {};
  const [trailing, leading] = [after, before].map((affix) =>
    affix.replace(/^[\s()+\u2212-]+|[\s()+\u2212-]+$/g, ''),
  );
  return trailing || leading!;
}

function splitPair(pair: string, quotes: readonly Quote[]): Pair | Refusal {
  // A token may have a dash in its name, so the plainest separator decides.
  const separator = ['/', '_', '-'].find((each) => pair.includes(each));
  const splits = separator ? splitAt(pair, separator) : splitByQuotes(pair, quotes);
  if (splits.length === 1) return splits[0]!;
  const ways = splits.map(({ base, quote }) => quoted(`${base}/${quote}`));
  return new Refusal({
    code: 'ROW_BAD_TOKEN',
    reason:
      splits.length === 0
        ? `the pair ${quoted(pair)} cannot be split into two tokens`
        : `the pair ${quoted(pair)} could be ${listed(ways, 'or')}`,
    remedy: 'Write it with a slash, as in BTC/EUR, or pass --on-error skip to leave such rows out.',
  });
}

function splitAt(pair: string, separator: string): Pair[] {
  const [base = '', quote = '', ...more] = pair.split(separator).map((side) => side.trim());
  return base && quote && more.length === 0 ? [{ base, quote }] : [];
}

function splitByQuotes(pair: string, quotes: readonly Quote[]): Pair[] {
  const splits = quotes.flatMap((each) => {
    const { name: quote, after } = typeof each === 'string' ? { name: each, after: null } : each;
    const base = pair.slice(0, -quote.length);
    return base && pair.endsWith(quote) ? { base, quote, after } : [];
  });
  const bestFirst = [
    splits.filter(({ base, after }) => after?.includes(base)),
    splits.filter(({ after }) => after?.includes('*')),
    splits.filter(({ after }) => !after),
  ];
  return bestFirst.find((some) => some.length > 0) ?? [];
}
