/* Makes a posting of a leg's amounts and the words that give it a key and signs. */
import type { Code } from '../wasm/code.js';
import { i32, i32x4, v128, type I32, type V128 } from '../wasm/instructions.js';
import { readAmount } from './amounts.js';
import type { RowContext } from './row-context.js';
import { spellingBytes, type LegSpec } from './spec.js';
import { readWord } from './words.js';

/**
 * What follows the spelling in an entry, as i32s. Each amount then has two pairs of weights, which
 * join its digits and give them their sign: one for a positive amount, and one for a negative.
 */
export const MEANING = { key: 0, declines: 4, posts: 8, weights: 12 } as const;

export interface Posting {
  /** 1, or 0 where an optional leg is absent. Its lanes are then 0, or its key is. */
  readonly isMade: I32;
  readonly key: I32;
  /** For each of `digitOffsets`, two signed lanes of eight digits. */
  readonly lanes: readonly V128[];
}

export function readLeg(
  context: RowContext,
  leg: LegSpec,
): { readAmounts: Code; readKey: Code; posting: Posting } {
  const { builder, spec, declineIf } = context;
  const [isPresent, isMade] = [builder.local('i32'), builder.local('i32')];
  const amounts = leg.amounts.map((amount) => ({ ...amount, ...readAmount(context, amount) }));
  const { code: readKey, entry } = readWord(context, leg);
  const meaning = spellingBytes(leg);

  const lanes = spec.digitOffsets.map((_, vector) =>
    amounts
      .map(({ quads, isNegative }, nth) => {
        const at = i32.add(entry, i32.shl(isNegative, 2));
        return i32x4.dot(quads[vector]!, v128.load32Splat(meaning + MEANING.weights + 8 * nth, at));
      })
      .reduce(i32x4.add),
  );

  // An absent leg is read like any other, since a branch on it would often be mispredicted.
  const anyLength = amounts.map(({ length }) => length).reduce(i32.or);
  const required = amounts.filter(({ mayBeEmpty }) => !mayBeEmpty);
  return {
    readAmounts: [
      amounts.map(({ code }) => code),
      isPresent.set(leg.optional ? i32.ne(anyLength, 0) : 1),
      required.map(({ length }) => declineIf(i32.ltU(length, isPresent))),
    ],
    readKey: [
      readKey,
      declineIf(i32.and(i32.load(meaning + MEANING.declines, entry), isPresent)),
      isMade.set(leg.optional ? i32.and(i32.load(meaning + MEANING.posts, entry), isPresent) : 1),
    ],
    posting: { isMade, key: i32.load(meaning + MEANING.key, entry), lanes },
  };
}

/** For each posting of a row, 1 if one was made before it. */
export function followsAnother(postings: readonly Posting[]): I32[] {
  return postings.map((_, nth) =>
    postings.slice(0, nth).reduce<I32>((any, { isMade }) => i32.or(any, isMade), 0),
  );
}
