/* Finds where the fields of a row begin, from the bitmap of separators. */
import { BYTE } from '@ledgerfold/core';
import { END_OF_ONES, FIELD_STARTS, SEPARATOR_BITS, TEXT } from '../memory-map.js';
import { BYTES_PER_LOAD, separatorsFrom, withoutLowest } from '../scan/bits.js';
import type { Code, Label } from '../wasm/code.js';
import type { Local } from '../wasm/function-builder.js';
import {
  block,
  br,
  brIf,
  i32,
  i64,
  i8x16,
  loop,
  select,
  v128,
  when,
  type I32,
  type I64,
} from '../wasm/instructions.js';
import type { RowContext } from './row-context.js';
import type { UnreadSpec } from './spec.js';

/** Sets the `starts` that are read from the first, and declines a comment, or a row of another width. */
export function findEdges(context: RowContext, nextRow: I32): Code {
  const { spec, starts } = context;
  const { loadsAt, unread, width, commentByte } = spec;
  const found = loadsAt.map((first, nth) =>
    findStarts(context, starts.slice(first, (loadsAt[nth + 1] ?? unread?.first ?? width) + 1)),
  );
  const comment = commentByte ? declineComment(context, commentByte) : [];
  if (!unread) return [found, comment, checkWidth(context, nextRow)];
  const proveWidth = block((proven) => [
    block((unclear) => [countUnread(context, unread, nextRow, unclear), br(proven)]),
    findStarts(context, starts.slice(unread.first)),
    checkWidth(context, nextRow),
  ]);
  return [found, comment, proveWidth];
}

function checkWidth({ spec, starts, declineIf }: RowContext, nextRow: I32): Code {
  const [end, leastEnd] = [starts.at(-1)!, starts[spec.leastWidth]!];
  const goesOn = i32.eq(byteBefore(end), spec.delimiter);
  return [
    declineIf(i32.gtU(leastEnd, nextRow)),
    // After a short row, `end` lies in another.
    declineIf(
      spec.leastWidth < spec.width ? i32.and(goesOn, i32.eqz(i32.gtU(end, nextRow))) : goesOn,
    ),
    // Each byte of a CRLF or of blank lines is a separator too, and would pass for an empty field.
    spec.leastWidth > 1
      ? declineIf(i32.ne(byteBefore(starts[spec.leastWidth - 1]!), spec.delimiter))
      : [],
  ];
}

/**
 * Proves a row's width by counting the separators after its last field that is read. These loads do
 * not wait for each other, as those that find fields do. A long row or a blank line leaves it unclear.
 */
function countUnread(
  { spec, builder, starts }: RowContext,
  { first, loads }: UnreadSpec,
  nextRow: I32,
  unclear: Label,
): Code {
  const start = starts[first]!;
  const [end, spare, isCrLf] = [builder.local('i32'), builder.local('i32'), builder.local('i32')];
  const byteOf = (position: I32): I32 => i32.shrU(position, 3);
  // Whole bytes of the bitmap are counted, and the count is then corrected at both ends.
  const inBytes = Array.from({ length: loads }, (_, nth) => {
    const mask = i64.load(END_OF_ONES - 8 * (loads - nth), spare);
    return i64.popcnt(i64.and(i64.load(SEPARATOR_BITS + 8 * nth, byteOf(start)), mask));
  });
  const inByteBefore = (position: I32): I64 => {
    const mask = i32.sub(i32.shl(1, i32.and(position, 7)), 1);
    return i64.popcnt(i64.extendU(i32.and(i32.load8(SEPARATOR_BITS, byteOf(position)), mask)));
  };
  const count = i64.sub(inBytes.reduce(i64.add, inByteBefore(end)), inByteBefore(start));
  const last = i32.load8(TEXT - 2, i32.sub(end, isCrLf));
  return [
    end.set(nextRow),
    spare.set(i32.add(i32.sub(byteOf(start), byteOf(end)), 8 * loads)),
    brIf(unclear, i32.gtU(spare, 8 * loads)),
    isCrLf.set(i32.eq(i32.load8(TEXT - 2, end), BYTE.cr)),
    brIf(unclear, i32.ne(i32.wrap(count), i32.add(isCrLf, spec.width - first))),
    brIf(unclear, i32.eq(last, BYTE.lf)),
    brIf(unclear, i32.eq(last, BYTE.cr)),
  ];
}

function byteBefore(position: I32): I32 {
  return i32.load8(TEXT - 1, position);
}

/** The code that finds a number in its field, and what it finds. */
export interface NumberSpan {
  readonly code: Code;
  readonly start: Local<'i32'>;
  readonly end: Local<'i32'>;
  readonly isNegative: I32;
  /** 1 if the field has other text, so that it must not pass for an empty one. */
  readonly hasText: I32;
}

/** The text of a field, without a space of padding or the quotes round it. */
export function findText(
  { spec, builder, starts }: RowContext,
  column: number,
  mayBeQuoted: boolean,
): { code: Code; start: Local<'i32'>; end: Local<'i32'> } {
  const [start, end, quotes] = [builder.local('i32'), builder.local('i32'), builder.local('i32')];
  const startsWith = (byte: number): I32 => i32.eq(i32.load8(TEXT, start), byte);
  const unquote = [
    quotes.set(startsWith(BYTE.quote)),
    start.set(i32.add(start, quotes)),
    end.set(i32.sub(end, quotes)),
  ];
  const code = [
    start.set(starts[column]!),
    end.set(i32.sub(starts[column + 1]!, 1)),
    spec.padded ? start.set(i32.add(start, startsWith(BYTE.space))) : [],
    mayBeQuoted ? unquote : [],
  ];
  return { code, start, end };
}

function declineComment({ builder, starts, declineIf }: RowContext, byte: number): Code {
  const [start, first] = [starts[0]!, builder.local('i32')];
  const spaces = i8x16.bitmask(i8x16.eq(v128.load(TEXT, start), builder.bytes(BYTE.space)));
  return [
    first.set(i32.load8(TEXT, start)),
    when(
      i32.eq(first, BYTE.space),
      first.set(i32.load8(TEXT, i32.add(start, i32.ctz(i32.add(spaces, 1))))),
      // A vector does not show what follows so many spaces.
      declineIf(i32.eq(first, BYTE.space)),
    ),
    declineIf(i32.eq(first, byte)),
  ];
}

/** Takes them all from one load. If the fields are too long for that, it searches for each. */
function findStarts({ builder }: RowContext, [first, ...rest]: readonly Local<'i32'>[]): Code {
  const [bits, position, found] = [
    builder.local('i64'),
    builder.local('i32'),
    builder.local('i32'),
  ];
  const toNextStart = i32.add(i32.wrap(i64.ctz(bits)), 1);
  const search = [
    position.set(first!),
    found.set(0),
    loop((again) => [
      bits.set(separatorsFrom(position)),
      position.set(i32.add(position, select<'i32'>(i64.eqz(bits), BYTES_PER_LOAD, toNextStart))),
      i32.store(FIELD_STARTS, i32.shl(found, 2), position),
      found.set(i32.add(found, i64.ne(bits, 0n))),
      brIf(again, i32.ltU(found, rest.length)),
    ]),
    rest.map((start, nth) => start.set(i32.load(FIELD_STARTS + 4 * nth))),
  ];
  return [
    rest.map((start, nth) => [
      bits.set(nth === 0 ? separatorsFrom(first!) : withoutLowest(bits)),
      start.set(i32.add(first!, toNextStart)),
    ]),
    when(i64.eqz(bits), search),
  ];
}
