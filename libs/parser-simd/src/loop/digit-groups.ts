/*
 * Takes the separators out of a number such as 1,234,567.89. It writes a copy without them, which
 * is then read like any other number.
 */
import { TEXT, UNGROUPED_POSITION } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import { i32, i8x16, select, v128, when } from '../wasm/instructions.js';
import { digitLanes, ZERO } from './digits.js';
import type { NumberSpan } from './edges.js';
import type { RowContext } from './row-context.js';

/** Where the separators lie in the 16 bytes before the decimal mark. */
const SEPARATOR_LANES = 0x1111;
/** Moves the digits between them to the end. */
const DIGIT_LANES = [0, 0, 0, 0, 1, 2, 3, 5, 6, 7, 9, 10, 11, 13, 14, 15];

export function joinGroups(
  { builder, declineIf }: RowContext,
  { start, end }: NumberSpan,
  separator: number,
): Code {
  const [separators, wholes, mark] = [
    builder.local('i32'),
    builder.local('i32'),
    builder.local('i32'),
  ];
  const text = v128.load(TEXT, start);
  const others = i32.xor(i32.or(i8x16.bitmask(digitLanes(builder, text)), separators), -1);
  const length = i32.sub(end, start);
  const copy = TEXT + UNGROUPED_POSITION;
  return [
    separators.set(i8x16.bitmask(i8x16.eq(text, builder.bytes(separator)))),
    wholes.set(i32.ctz(others)),
    wholes.set(select<'i32'>(i32.ltU(wholes, length), wholes, length)),
    separators.set(i32.and(separators, i32.sub(i32.shl(1, wholes), 1))),
    when(
      separators,
      declineIf(i32.ne(separators, i32.shrU(SEPARATOR_LANES, i32.sub(16, wholes)))),
      // The first group has one to three digits, and no leading zero.
      declineIf(i32.or(i32.eqz(i32.and(wholes, 3)), i32.eq(i32.load8(TEXT, start), ZERO))),
      mark.set(i32.add(start, wholes)),
      v128.store(
        copy - 16,
        0,
        i8x16.swizzle(v128.load(TEXT - 16, mark), builder.bytes(...DIGIT_LANES)),
      ),
      [0, 16].map((offset) => v128.store(copy + offset, 0, v128.load(TEXT + offset, mark))),
      end.set(i32.add(i32.sub(end, mark), UNGROUPED_POSITION)),
      start.set(i32.sub(UNGROUPED_POSITION, i32.sub(wholes, i32.shrU(wholes, 2)))),
    ),
  ];
}
