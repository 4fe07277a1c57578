import { Refusal } from '@ledgerfold/cells';
import { listed, quoted, type Sign } from '@ledgerfold/core';
import { TYPE_WORDS } from '../layout/usual.js';
import { means } from '../layout/vocabulary.js';
import { memoized } from './memoized.js';
import { fitsPattern } from './wildcards.js';
import { normalWord } from './word.js';

/** The transaction types that add, subtract, follow the amount's sign, or make no posting. */
export interface TypeWords {
  readonly in: readonly string[];
  readonly out: readonly string[];
  readonly signed?: readonly string[];
  readonly none?: readonly string[];
  readonly hasWildcards?: boolean;
}

interface Directed {
  readonly direction: TypeWords | 'signed' | 'in' | 'out';
  readonly anySign?: boolean;
}

/** An error lists no more types than this. */
const MAX_EXPECTED = 12;

/** Whether a posting's amount may have a minus. */
export function allowsMinus({ direction, anySign = false }: Directed): boolean {
  return anySign || (typeof direction === 'object' ? !!direction.signed : direction === 'signed');
}

export function wordsOfTypes({ signed = [], none = [], ...words }: TypeWords): string[] {
  return [...words.in, ...words.out, ...signed, ...none].map(normalWord);
}

/** Creates a function from a transaction type to a sign. A fixed direction ignores the text. */
export function signReader(posting: Directed): (text: string) => Sign | 'none' | Refusal {
  const { direction } = posting;
  const signs: Record<'in' | 'out' | 'signed' | 'none', Sign | 'none'> = allowsMinus(posting)
    ? { in: 'plus size', out: 'minus size', signed: 1, none: 'none' }
    : { in: 1, out: -1, signed: 1, none: 'none' };
  if (typeof direction === 'string') return () => signs[direction];

  const signByWord = new Map(
    (['none', 'signed', 'out', 'in'] as const).flatMap((way) =>
      (direction[way] ?? []).map((word) => [normalWord(word), signs[way]] as const),
    ),
  );
  const patterns = direction.hasWildcards
    ? [...signByWord.keys()].sort((a, b) => b.length - a.length)
    : [];
  return memoized((text) => {
    const word = normalWord(text);
    const known = signByWord.has(word) ? word : patterns.find((each) => fitsPattern(word, each));
    if (known !== undefined) return signByWord.get(known)!;
    const way = translatedWay(word);
    return way && isUsual(direction) ? signs[way] : refuseType(text, wordsOfTypes(direction));
  });
}

function translatedWay(word: string): 'in' | 'out' | undefined {
  if (means(word, 'deposit')) return 'in';
  return means(word, 'withdrawal') ? 'out' : undefined;
}

/**
 * The usual words stand for their translations too. A plan does not list those, since it must equal
 * the plan in a stored index.
 */
function isUsual(words: TypeWords): boolean {
  return (['in', 'out'] as const).every(
    (way) => words[way].filter((word) => !translatedWay(word)).join() === TYPE_WORDS[way].join(),
  );
}

/** The message lists the known words, omitting any that is a prefix of another. */
function refuseType(text: string, words: readonly string[]): Refusal {
  if (words.length > MAX_EXPECTED) {
    return new Refusal({
      code: 'ROW_BAD_TYPE',
      reason: `it is not known what the type ${quoted(text)} does to a balance`,
      remedy:
        'Add it to the layout that "ledgerfold layout FILE" prints, or pass --on-error skip to leave such rows out.',
    });
  }
  const isShortForm = (word: string): boolean =>
    words.some((w) => w !== word && w.startsWith(word));
  const expected = listed(
    words.filter((word) => !isShortForm(word)),
    'or',
  );
  return new Refusal({
    code: 'ROW_BAD_TYPE',
    reason: `${quoted(text)} is not a transaction type (expected ${expected})`,
  });
}
