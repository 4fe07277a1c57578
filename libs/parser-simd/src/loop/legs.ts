/* Makes a posting of a leg's amounts and the words that give it a key and signs. */
import type { Code } from '../wasm/code.js';
import { i32, i32x4, i8x16, v128, type I32, type V128 } from '../wasm/instructions.js';
import { readAmount } from './amounts.js';
import type { RowContext } from './row-context.js';
import { spellingBytes, type LegSpec } from './spec.js';
import { readWord } from './words.js';

/**
 * What follows the spelling in an entry: an i32, three bytes, and two pairs of weights for each amount.
 * They join its digits and give them their sign: one if the amount is positive, and one if not.
 */
export const MEANING = { key: 0, declines: 4, posts: 5, needsZero: 6, weights: 8 } as const;

export interface Posting {
  /** 1, or 0 where the leg is absent. Its lanes are then 0, or its key is. */
  readonly isMade: I32;
  readonly key: I32;
  /** For each of `digitOffsets`, two signed lanes of eight digits. */
  readonly lanes: readonly V128[];
}

export function readLeg(context: RowContext, leg: LegSpec): { code: Code; posting: Posting } {
  const { builder, spec, declineIf } = context;
  const [isPresent, isMade] = [builder.local('i32'), builder.local('i32')];
  const mayBeAbsent = leg.optional || leg.isConditional;
  const amounts = leg.amounts.map((amount) => ({
    ...amount,
    ...readAmount(context, amount, !mayBeAbsent && !amount.mayBeEmpty),
  }));
  const words = leg.words.map((word) => ({
    ...readWord(context, word),
    meaning: spellingBytes(word),
  }));
  const [key, signs] = [words[0]!, words.at(-1)!];
  const flags = (offset: number): I32[] =>
    words.map(({ meaning, entry }) => i32.load8(meaning + offset, entry));

  const lanes = spec.digitOffsets.map((_, vector) =>
    amounts
      .map(({ quads, isNegative }, nth) => {
        const at = i32.add(signs.entry, i32.shl(isNegative, 2));
        return i32x4.dot(
          quads[vector]!,
          v128.load32Splat(signs.meaning + MEANING.weights + 8 * nth, at),
        );
      })
      .reduce(i32x4.add),
  );

  // An absent leg is read like any other, since a branch on it would often be mispredicted.
  const anyLength = amounts.map(({ length }) => length).reduce(i32.or);
  // Where a posting is made, the amounts that may not be empty must be there.
  const isProven = !mayBeAbsent || (leg.optional && amounts.length === 1);
  const required = isProven ? [] : amounts.filter(({ mayBeEmpty }) => !mayBeEmpty);
  const anyDigits = amounts.flatMap(({ quads }) => quads).reduce(v128.or);
  const isNotZero = i32.ne(i8x16.bitmask(i8x16.eq(anyDigits, builder.bytes(0))), 0xffff);
  return {
    code: [
      words.map(({ code }) => code),
      amounts.map(({ code }) => code),
      isPresent.set(leg.optional ? i32.ne(anyLength, 0) : 1),
      declineIf(i32.and(flags(MEANING.declines).reduce(i32.or), isPresent)),
      leg.hasBareZeros ? declineIf(i32.and(flags(MEANING.needsZero)[0]!, isNotZero)) : [],
      isMade.set(mayBeAbsent ? flags(MEANING.posts).reduce(i32.and, isPresent) : 1),
      required.map(({ length }) => declineIf(i32.ltU(length, isMade))),
    ],
    posting: { isMade, key: i32.load(key.meaning + MEANING.key, key.entry), lanes },
  };
}

/** For each posting of a row, 1 if one was made before it. */
export function followsAnother(postings: readonly Posting[]): I32[] {
  return postings.map((_, nth) =>
    postings.slice(0, nth).reduce<I32>((any, { isMade }) => i32.or(any, isMade), 0),
  );
}
