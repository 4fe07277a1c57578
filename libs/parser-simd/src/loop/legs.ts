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
  /** 1 if the row counts at this key, unless it does at that of an earlier posting. */
  readonly countsRow: I32;
  readonly key: I32;
  /** For each of `digitOffsets`, two signed lanes of eight digits. */
  readonly lanes: readonly V128[];
}

export function readLeg(context: RowContext, leg: LegSpec): { code: Code; postings: Posting[] } {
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

  const signedLanes = amounts.map(({ quads, isNegative }, nth) => {
    const at = i32.add(signs.entry, i32.shl(isNegative, 2));
    const weights = v128.load32Splat(signs.meaning + MEANING.weights + 8 * nth, at);
    return quads.map((each) => i32x4.dot(each, weights));
  });
  const keyIndex = i32.load(key.meaning + MEANING.key, key.entry);
  const read = [words.map(({ code }) => code), amounts.map(({ code }) => code)];
  const declines = flags(MEANING.declines).reduce(i32.or);

  if (leg.isSplit) {
    const postings = amounts.map(({ length }, nth) => ({
      isMade: i32.ne(length, 0),
      countsRow: Number(nth === 0),
      key: i32.add(keyIndex, nth),
      lanes: signedLanes[nth]!,
    }));
    const rowAlone = { isMade: 0, countsRow: 1, key: keyIndex, lanes: [] };
    return {
      code: [read, declineIf(declines)],
      postings: postings.length > 0 ? postings : [rowAlone],
    };
  }

  const lanes = spec.digitOffsets.map((_, vector) =>
    signedLanes.map((each) => each[vector]!).reduce(i32x4.add),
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
      read,
      isPresent.set(leg.optional ? i32.ne(anyLength, 0) : 1),
      declineIf(i32.and(declines, isPresent)),
      leg.hasBareZeros ? declineIf(i32.and(flags(MEANING.needsZero)[0]!, isNotZero)) : [],
      isMade.set(mayBeAbsent ? flags(MEANING.posts).reduce(i32.and, isPresent) : 1),
      required.map(({ length }) => declineIf(i32.ltU(length, isMade))),
    ],
    postings: [{ isMade, countsRow: isMade, key: keyIndex, lanes }],
  };
}

/** For each posting of a row, 1 if the row counts at an earlier one. */
export function followsAnother(postings: readonly Posting[]): I32[] {
  return postings.map((_, nth) =>
    postings.slice(0, nth).reduce<I32>((any, { countsRow }) => i32.or(any, countsRow), 0),
  );
}
