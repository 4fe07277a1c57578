import { listed, quoted } from '@ledgerfold/core';
import type { PostingLayout, Token } from '../layout/layout.js';
import type { TokenGuesser } from './guess-tokens.js';
import type { GuessedTypes } from './guess-types.js';
import { isNegative, type SampleColumn } from './sample-columns.js';

export interface GuessedPosting {
  readonly posting: PostingLayout;
  readonly source: SampleColumn | undefined;
  /** What the user must check. */
  readonly guess: string;
}

/** Stands for a column that was not found. No header has it, so the layout fails until it is set. */
export const NOT_FOUND = '(name a column)';

const IN = /\b(in|incoming|to|received?|got|buy|bought|credit|destination|target)\b/;
const OUT = /\b(out|outgoing|from|sent|sell|sold|paid|spent|debit|origin|source)\b/;
const QUOTE = /\b(quote|counter|total|cost|proceeds|funds)\b/;
const CHANGE = /^(change|delta|net|executed|filled|base|value)?$/;

/** Guesses a posting for each column of coins that move, and for each fee. */
export function guessPostings(
  numbers: readonly SampleColumn[],
  tokens: TokenGuesser,
  types: GuessedTypes | undefined,
): GuessedPosting[] {
  const moving = numbers.filter(({ topic }) => topic === undefined);
  const sides = moving.filter(({ qualifier }) => IN.test(qualifier) || OUT.test(qualifier));
  const rest = moving.filter((each) => !sides.includes(each) && !QUOTE.test(each.qualifier));
  const main =
    rest.find(({ qualifier }) => CHANGE.test(qualifier)) ??
    (sides.length > 0 ? undefined : (rest[0] ?? numbers.find(({ topic }) => topic === 'worth')));
  const hasTrades = types !== undefined && types.buy.length + types.sell.length > 0;
  const total = numbers.find(
    (each) => each !== main && each.topic !== 'fee' && QUOTE.test(each.qualifier),
  );
  const quote = sides.length === 0 && total && (tokens.own(total) ?? tokens.quote());
  const tokenOf = (source: SampleColumn): Token => tokens.own(source) ?? tokens.base() ?? NOT_FOUND;

  const postings = [
    ...(main ? [mainPosting(main, tokenOf(main), types)] : []),
    ...sides.map((side) => sidePosting(side, tokenOf(side))),
    ...(quote && hasTrades ? [quotePosting(total, quote, types)] : []),
  ];
  const fees = numbers
    .filter(({ topic, qualifier }) => topic === 'fee' && !/\b(rate|value)\b/.test(qualifier))
    .map((fee) => feePosting(fee, tokens.own(fee) ?? (quote || tokenOf(fee))));
  return [...(postings.length > 0 ? postings : [missingPosting(tokens)]), ...fees];
}

function mainPosting(
  source: SampleColumn,
  token: Token,
  types: GuessedTypes | undefined,
): GuessedPosting {
  const { column: amount, cells } = source;
  const base = { token, amount, ...(cells.includes('') && { optional: true }) };
  const hasMinus = cells.some(isNegative);
  const isUnsignedOutflow = (cell: string, row: number): boolean =>
    /[1-9]/.test(cell) && !isNegative(cell) && ['sell', 'out'].includes(types!.wayOf(row));
  if (!types || (hasMinus && !cells.some(isUnsignedOutflow))) {
    const doubt = hasMinus ? '' : ', though none of the first rows is negative';
    const guess = `${nameOf(source, token)} has its own sign${doubt}.`;
    return { source, posting: { ...base, direction: 'signed' }, guess };
  }

  const [adds, takes] = [
    [...types.in, ...types.buy],
    [...types.out, ...types.sell],
  ];
  // A direction needs a word.
  if (adds.length + takes.length === 0) adds.push('deposit');
  const direction = { column: types.column.column, in: adds, out: takes };
  const unknown =
    types.unknown.length === 0
      ? ''
      : ` Add ${listed(types.unknown.map(quoted), 'and')} to "in", "out" or "none", or such rows are bad rows.`;
  return {
    source,
    posting: { ...base, direction, ...(hasMinus && { anySign: true }) },
    guess: `${nameOf(source, token)} is added or taken as ${quoted(types.column.name)} says.${unknown}`,
  };
}

function sidePosting(source: SampleColumn, token: Token): GuessedPosting {
  const { column: amount, qualifier, cells } = source;
  const [adds, takes] = [IN.test(qualifier), OUT.test(qualifier)];
  const direction = adds && takes ? 'signed' : adds ? 'in' : 'out';
  const anySign = direction !== 'signed' && cells.some(isNegative);
  const effect = { signed: 'has its own sign', in: 'is added', out: 'is taken' }[direction];
  return {
    source,
    posting: { token, amount, direction, ...(anySign && { anySign }), optional: true },
    guess: `${nameOf(source, token)} ${effect}, in every row that has it.`,
  };
}

function quotePosting(source: SampleColumn, token: Token, types: GuessedTypes): GuessedPosting {
  const none = [...types.in, ...types.out];
  const direction = { column: types.column.column, in: types.sell, out: types.buy, none };
  return {
    source,
    posting: { token, amount: source.column, direction, anySign: true, optional: true },
    guess: `${nameOf(source, token)} is the other side of a trade. Delete this posting if that money was never in the account.`,
  };
}

function feePosting(source: SampleColumn, token: Token): GuessedPosting {
  const anySign = source.cells.some(isNegative);
  const amount = source.column;
  return {
    source,
    posting: { token, amount, direction: 'out', ...(anySign && { anySign }), optional: true },
    guess: `${nameOf(source, token)} is charged on top. Delete this posting if the other amounts already allow for it.`,
  };
}

function missingPosting(tokens: TokenGuesser): GuessedPosting {
  return {
    source: undefined,
    posting: { token: tokens.base() ?? NOT_FOUND, amount: NOT_FOUND, direction: 'signed' },
    guess: 'no column of amounts was found. Name it, and set its token and its direction.',
  };
}

function nameOf({ name }: SampleColumn, token: Token): string {
  const where = token === NOT_FOUND ? ', whose token you must name,' : '';
  return `${quoted(name)}${where}`;
}
