import { Refusal } from '@ledgerfold/cells';
import { listed, quoted } from '@ledgerfold/core';
import { TYPE_WORDS } from '../layout/usual.js';
import { means } from '../layout/vocabulary.js';
import { memoized } from './memoized.js';
import { normalWord } from './word.js';

/** The transaction types that add to a balance, and those that subtract from it. */
export interface TypeWords {
  readonly in: readonly string[];
  readonly out: readonly string[];
}

/** Creates a function from a transaction type to a sign. A fixed direction ignores the text. */
export function signReader(
  words: TypeWords | 'signed' | 'in' | 'out',
): (text: string) => 1 | -1 | Refusal {
  if (typeof words === 'string') return () => (words === 'out' ? -1 : 1);
  const adding = words.in.map(normalWord);
  const taking = words.out.map(normalWord);
  return memoized((text) => {
    const word = normalWord(text);
    if (adding.includes(word)) return 1;
    if (taking.includes(word)) return -1;
    const sign = translatedSign(word);
    if (sign && isUsual(words)) return sign;
    return new Refusal({
      code: 'ROW_BAD_TYPE',
      reason: `${quoted(text)} is not a transaction type (expected ${expected([...adding, ...taking])})`,
    });
  });
}

function translatedSign(word: string): 1 | -1 | undefined {
  if (means(word, 'deposit')) return 1;
  return means(word, 'withdrawal') ? -1 : undefined;
}

/**
 * The usual words stand for their translations too. A plan does not list those, since it must equal
 * the plan in a stored index.
 */
function isUsual(words: TypeWords): boolean {
  return (['in', 'out'] as const).every(
    (way) => words[way].filter((word) => !translatedSign(word)).join() === TYPE_WORDS[way].join(),
  );
}

/** Lists the words for a message, omitting any that is a prefix of another. */
function expected(words: readonly string[]): string {
  const isShortForm = (word: string): boolean =>
    words.some((w) => w !== word && w.startsWith(word));
  return listed(
    words.filter((word) => !isShortForm(word)),
    'or',
  );
}
