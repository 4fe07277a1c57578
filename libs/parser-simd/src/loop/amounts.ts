/*
 * Checks an amount and lines up its digits. Vectors are loaded at fixed distances from the decimal
 * mark, so each lane always holds the same power of ten. A table, by the amount's length and the
 * mark's place, says which lanes belong to it: see tables/amount-masks.ts.
 */
import { AMOUNT_MASKS, TEXT } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import type { Local } from '../wasm/function-builder.js';
import { i32, i8x16, select, v128, type I32, type V128 } from '../wasm/instructions.js';
import { stripAffixes } from './affixes.js';
import { joinGroups } from './digit-groups.js';
import { exceeds, joinPairs, joinQuads, ZERO } from './digits.js';
import { findText, type NumberSpan } from './edges.js';
import type { RowContext } from './row-context.js';
import type { AmountSpec } from './spec.js';

const MINUS = 0x2d;
const PLUS = 0x2b;

/** The usual vector has 7 whole digits, the mark and 8 decimals. One more can go on each side. */
export const DIGIT_OFFSETS = { high: -23, usual: -7, low: 9 } as const;
export const LONGEST_AMOUNT = 48;
/** From 0 to 32, which stands for none among the bytes that are searched. */
export const MARK_PLACES = 33;
/** For each vector: the mask of its lanes, and then the least byte that each may hold. */
export const MASK_BYTES = 32;

export interface Amount {
  readonly code: Code;
  readonly length: I32;
  readonly isNegative: I32;
  /** For each of `digitOffsets`, four lanes of four digits. */
  readonly quads: readonly V128[];
}

/** An empty amount is 0, unless it `isRequired`. A sign alone is declined. */
export function readAmount(context: RowContext, amount: AmountSpec, isRequired: boolean): Amount {
  const { builder, spec, declineIf } = context;
  const int = (): Local<'i32'> => builder.local('i32');
  const [length, mark, masks] = [int(), int(), int()];
  const number = amount.affixes
    ? stripAffixes(context, amount.column, amount.affixes)
    : stripSign(context, amount);
  const { start, end, isNegative } = number;

  // The first byte that is no digit is the mark, or else the end of a whole number.
  const nonDigits = (offset: number): I32 => {
    const values = i8x16.sub(v128.load(TEXT + offset, start), builder.bytes(ZERO));
    return i32.shl(exceeds(values, builder.bytes(127 - 9)), offset);
  };
  const isLong = spec.digitOffsets.includes(DIGIT_OFFSETS.high);
  const entry = i32.add(i32.mul(length, MARK_PLACES), mark);

  const vectors = spec.digitOffsets.map((offset, nth) => {
    const digits = builder.local('v128');
    const text = v128.load(TEXT + offset, i32.add(start, mark));
    const table = AMOUNT_MASKS + nth * MASK_BYTES;
    const { code, quads } = joinQuads(builder, joinPairs(builder, digits));
    const most = Array.from({ length: 16 }, (_, lane) => (offset + lane === 0 ? 0 : 9));
    const check = [
      digits.set(i8x16.sub(v128.and(text, v128.load(table, masks)), v128.load(table + 16, masks))),
      declineIf(exceeds(digits, builder.bytes(...most.map((limit) => 127 - limit)))),
    ];
    return { code: [check, code], quads };
  });

  const code = [
    number.code,
    spec.groupSeparator === undefined ? [] : joinGroups(context, number, spec.groupSeparator),
    length.set(i32.sub(end, start)),
    declineIf(i32.gtU(i32.sub(length, isRequired ? 1 : number.hasText), LONGEST_AMOUNT)),
    mark.set(i32.ctz(isLong ? i32.or(nonDigits(0), nonDigits(16)) : nonDigits(0))),
    // A unit's digits may follow a whole number.
    amount.affixes ? mark.set(select<'i32'>(i32.ltU(mark, length), mark, length)) : [],
    masks.set(i32.mul(entry, spec.digitOffsets.length * MASK_BYTES)),
    vectors.map(({ code }) => code),
  ];
  return { code, length, isNegative, quads: vectors.map(({ quads }) => quads) };
}

function stripSign(context: RowContext, amount: AmountSpec): NumberSpan {
  const { builder } = context;
  const [isNegative, signs] = [builder.local('i32'), builder.local('i32')];
  const { code: find, start, end } = findText(context, amount.column, amount.mayBeQuoted);
  const startsWith = (byte: number, isPossible: boolean): I32 =>
    isPossible ? i32.eq(i32.load8(TEXT, start), byte) : 0;
  const hasMinus = startsWith(MINUS, amount.mayHaveMinus);
  const isDash = i32.and(startsWith(MINUS, true), i32.eq(i32.sub(end, start), 1));
  const code = [
    find,
    amount.mayBeDash ? end.set(i32.sub(end, isDash)) : [],
    isNegative.set(amount.mayBeDash ? i32.and(hasMinus, i32.ne(start, end)) : hasMinus),
    signs.set(i32.or(isNegative, startsWith(PLUS, amount.mayHavePlus))),
    start.set(i32.add(start, signs)),
  ];
  return { code, start, end, isNegative, hasText: signs };
}

/** The power of ten, negated, that each of the two lanes of each vector counts once it is joined. */
export function laneScales(digitOffsets: readonly number[]): number[] {
  // The mark's own lane holds a 0, which makes the whole digits beside it count tenths.
  const lastDigits = digitOffsets.flatMap((offset) => [offset + 7, offset + 15]);
  return lastDigits.map((place) => (place <= 0 ? place + 1 : place));
}
