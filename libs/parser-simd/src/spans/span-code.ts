/*
 * Generates the second pass for a caller that wants the fields' text. It stores where each field
 * starts and ends, without its quotes, in the form of `FieldSpans`.
 */
import { BYTE } from '@ledgerfold/core';
import { OUTPUT, REGISTER, ROW_STARTS, TEXT } from '../memory-map.js';
import { BYTES_PER_LOAD, separatorsFrom } from '../scan/bits.js';
import type { Code } from '../wasm/code.js';
import { FunctionBuilder, type Local } from '../wasm/function-builder.js';
import { block, br, brIf, i32, i64, i8x16, loop, v128, when } from '../wasm/instructions.js';

export interface SpanSpec {
  readonly delimiter: number;
  readonly fields: number;
}

/** Two i32s. */
export const SPAN_BYTES = 8;

/**
 * The function takes the indexes of the first row and of the end. It returns that of the first row
 * with another count of fields, or the end. No row may have text after a closing quote.
 */
export function generateSpanLoop({ delimiter, fields }: SpanSpec): Uint8Array {
  const builder = new FunctionBuilder(REGISTER.scratch);
  const [row, lastRow] = builder.parameters;
  const int = (): Local<'i32'> => builder.local('i32');
  const [start, end, span, rowEnd, quote] = [int(), int(), int(), int(), int()];
  const [separators, quotes] = [builder.local('i64'), int()];
  const origin = builder.local('i32', i32.load(REGISTER.origin));

  const findEnd: Code = [
    end.set(start),
    loop((again) => [
      separators.set(separatorsFrom(end)),
      when(i64.eqz(separators), end.set(i32.add(end, BYTES_PER_LOAD)), br(again)),
    ]),
    end.set(i32.add(end, i32.wrap(i64.ctz(separators)))),
  ];

  // The first quote after the opening one closes the field, unless it is doubled.
  const closing = i32.sub(end, 1);
  const unquote: Code = [
    quote.set(i32.add(start, 1)),
    i32.store(OUTPUT, span, i32.sub(quote, origin)),
    loop((again) => [
      quotes.set(i8x16.bitmask(i8x16.eq(v128.load(TEXT, quote), builder.bytes(BYTE.quote)))),
      when(i32.eqz(quotes), quote.set(i32.add(quote, 16)), br(again)),
    ]),
    quote.set(i32.add(quote, i32.ctz(quotes))),
    i32.store(
      OUTPUT + 4,
      span,
      i32.xor(i32.sub(closing, origin), i32.sub(0, i32.ne(quote, closing))),
    ),
  ];

  return builder.encode([
    span.set(i32.mul(row, fields * SPAN_BYTES)),
    block((exit) =>
      loop((nextRow) => [
        start.set(i32.load(ROW_STARTS, i32.shl(row, 2))),
        rowEnd.set(i32.add(span, fields * SPAN_BYTES)),
        loop((nextField) => [
          brIf(exit, i32.eq(span, rowEnd)),
          findEnd,
          i32.store(OUTPUT, span, i32.sub(start, origin)),
          i32.store(OUTPUT + 4, span, i32.sub(end, origin)),
          when(i32.eq(i32.load8(TEXT, start), BYTE.quote), unquote),
          span.set(i32.add(span, SPAN_BYTES)),
          start.set(i32.add(end, 1)),
          brIf(nextField, i32.eq(i32.load8(TEXT, end), delimiter)),
        ]),
        brIf(exit, i32.ne(span, rowEnd)),
        row.set(i32.add(row, 1)),
        brIf(nextRow, i32.ltU(row, lastRow)),
      ]),
    ),
    row,
  ]);
}
