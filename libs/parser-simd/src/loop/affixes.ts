/*
 * Finds the number in an amount that has other text round it:
 *
 *   field      "($1,200.50)",
 *   spelling   "($        )",    and the row's key, since a unit must agree with that
 *
 * The spelling is looked up as a word, which gives the sign.
 */
import { END_OF_ONES, TEXT } from '../memory-map.js';
import { not } from '../scan/bits.js';
import type { Code } from '../wasm/code.js';
import {
  i32,
  i64,
  i8x16,
  select,
  v128,
  type I32,
  type I64,
  type V128,
} from '../wasm/instructions.js';
import { digitLanes, ZERO } from './digits.js';
import { findText, type NumberSpan } from './edges.js';
import type { RowContext } from './row-context.js';
import { spellingBytes, type AffixSpec } from './spec.js';
import { lookUp, readSpelling } from './words.js';

/** What follows the spelling in an entry. The unit's digits lie at the end of an i64, as does their mask. */
export const AFFIXES = {
  digits: 0,
  mask: 8,
  digitCount: 16,
  isNegative: 17,
  declines: 18,
  bytes: 19,
} as const;
export const MAX_UNIT_DIGITS = 8;

/** One for the text before the number, and one for that after it. */
export const AFFIX_VECTORS = 2;
/** Their bits must fit an i64. */
export const MAX_FIELD_VECTORS = 4;

export function stripAffixes(context: RowContext, column: number, affixes: AffixSpec): NumberSpan {
  const { builder, declineIf } = context;
  const [isNegative, entry, hasText] = [
    builder.local('i32'),
    builder.local('i32'),
    builder.local('i32'),
  ];
  const number = findNumber(context, column, affixes.fieldVectors);
  const { start, end } = number;
  const key = readSpelling(context, affixes);
  const texts = readAffixes(context, column, number);
  const size = spellingBytes(affixes);
  const lastBytes = i64.and(
    i64.load(TEXT - MAX_UNIT_DIGITS, end),
    i64.load(size + AFFIXES.mask, entry),
  );
  const code = [
    [number.code, key.code, texts.code],
    lookUp(context, affixes, [...key.vectors, ...texts.vectors], entry),
    declineIf(i32.load8(size + AFFIXES.declines, entry)),
    declineIf(i64.ne(lastBytes, i64.load(size + AFFIXES.digits, entry))),
    hasText.set(i32.ne(start, end)),
    end.set(i32.sub(end, i32.load8(size + AFFIXES.digitCount, entry))),
    isNegative.set(i32.load8(size + AFFIXES.isNegative, entry)),
  ];
  return { code, start, end, isNegative, hasText };
}

/** The number runs from the first digit to the last that only marks and separators part from it. */
function findNumber(
  context: RowContext,
  column: number,
  vectors: number,
): Pick<NumberSpan, 'code' | 'start' | 'end'> {
  const { builder, spec, starts, declineIf } = context;
  const field = starts[column]!;
  const [length, inField] = [builder.local('i32'), builder.local('i64')];
  const [digits, body] = [builder.local('i64'), builder.local('i64')];
  const texts = Array.from({ length: vectors }, (_, nth) => v128.load(TEXT + 16 * nth, field));
  const bitsOf = (lanesOf: (text: V128) => V128): I64 =>
    texts
      .map((text, nth) => i64.shl(i64.extendU(i8x16.bitmask(lanesOf(text))), BigInt(16 * nth)))
      .reduce(i64.or);
  const punctuation = [spec.decimalMark, spec.groupSeparator]
    .filter((byte) => byte !== undefined)
    .map((byte) => bitsOf((text) => i8x16.eq(text, builder.bytes(byte))));
  // Adding its first bit clears the run.
  const run = i64.and(digits, not(i64.add(body, i64.and(digits, i64.sub(0n, digits)))));
  const { code: find, start, end } = findText(context, column, true);
  const unlessEmpty = (offset: I64): I32 =>
    select<'i32'>(i64.eqz(digits), start, i32.add(field, i32.wrap(offset)));
  const code = [
    find,
    length.set(i32.sub(i32.sub(starts[column + 1]!, field), 1)),
    declineIf(i32.gtU(length, 16 * vectors - 1)),
    inField.set(i64.sub(i64.shl(1n, i64.extendU(length)), 1n)),
    digits.set(
      i64.and(
        inField,
        bitsOf((text) => digitLanes(builder, text)),
      ),
    ),
    declineIf(i32.and(i64.eqz(digits), i32.ne(start, end))),
    body.set(i64.and(inField, punctuation.reduce<I64>(i64.or, digits))),
    end.set(unlessEmpty(i64.sub(64n, i64.clz(run)))),
    start.set(unlessEmpty(i64.ctz(digits))),
  ];
  return { code, start, end };
}

/**
 * Neither text needs its length. That after the number ends with its separator, and that before it
 * holds no digit, so it has no zero byte once `ZERO` is taken from each.
 */
function readAffixes(
  { builder, starts, declineIf }: RowContext,
  column: number,
  { start, end }: { start: I32; end: I32 },
): { code: Code; vectors: V128[] } {
  const [before, after] = [builder.local('v128'), builder.local('v128')];
  const spare = builder.local('i32');
  const mask = v128.load(END_OF_ONES - 16, spare);
  const measure = (from: I32, to: I32): Code => [
    spare.set(i32.add(i32.sub(from, to), 16)),
    declineIf(i32.ltS(spare, 0)),
  ];
  const code = [
    measure(starts[column]!, start),
    before.set(v128.and(i8x16.sub(v128.load(TEXT, starts[column]!), builder.bytes(ZERO)), mask)),
    measure(end, starts[column + 1]!),
    after.set(v128.and(v128.load(TEXT, end), mask)),
  ];
  return { code, vectors: [before, after] };
}
