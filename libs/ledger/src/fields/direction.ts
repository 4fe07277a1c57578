import { quoted } from '@ledgerfold/core';
import { listed, Refusal } from './refusal.js';
import { remembered } from './remembered.js';
import { normalWord } from './word.js';

/** The types that add to a balance, and those that take from it. */
export interface TypeWords {
  readonly in: readonly string[];
  readonly out: readonly string[];
}

/** Reads the sign that a type gives an amount. A fixed direction takes no notice of the text. */
export function signReader(
  words: TypeWords | 'signed' | 'in' | 'out',
): (text: string) => 1 | -1 | Refusal {
  if (typeof words === 'string') return () => (words === 'out' ? -1 : 1);
  const adding = words.in.map(normalWord);
  const taking = words.out.map(normalWord);
  return remembered((text) => {
    const word = normalWord(text);
    if (adding.includes(word)) return 1;
    if (taking.includes(word)) return -1;
    return new Refusal({
      code: 'ROW_BAD_TYPE',
      reason: `${quoted(text)} is not a transaction type (expected ${expected([...adding, ...taking])})`,
    });
  });
}

/** Lists the words, without those that are short for another. */
function expected(words: readonly string[]): string {
  const isShortForm = (word: string): boolean =>
    words.some((w) => w !== word && w.startsWith(word));
  return listed(
    words.filter((word) => !isShortForm(word)),
    'or',
  );
}
