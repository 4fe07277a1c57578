import type { Code } from '../wasm/code.js';
import type { FunctionBuilder, Local } from '../wasm/function-builder.js';
import { brIf, i32, i64, loop, when, type I32, type I64 } from '../wasm/instructions.js';
import { bitsAfter, not } from './bits.js';

interface Group {
  readonly quotes: I64;
  /** All delimiters and line breaks, within quotes or not. */
  readonly separators: I64;
  /** The bytes at which a field would start after one of those. */
  readonly starts: I64;
}

interface Quoted {
  readonly code: Code;
  /** The bytes from each opening quote up to its closing one. */
  readonly inside: I64;
  /** Not 0 where a quote is stray, as in `5" disk`, or text follows a closing one. */
  readonly odd: I64;
  /** That text's first byte. */
  readonly irregular: I64;
  /** Whether the last group left anything for `code` to do in one that has no quote. */
  readonly isCarried: I32;
}

/** Right unless a quote is odd. Each quote flips the state of all after it, which is a running XOR. */
export function findRegularQuoted(builder: FunctionBuilder, group: Group): Quoted {
  const { code, carry, strays, ...state } = quoteState(builder, group);
  return { ...state, code: [code, carry], odd: i64.or(strays, state.irregular) };
}

/** Drops stray quotes one by one, from the left, since each would open a field where none starts. */
export function findAnyQuoted(builder: FunctionBuilder, group: Group): Quoted {
  const state = quoteState(builder, group);
  const { code, classify, carry, quotes, inside, strays, irregular } = state;
  const odd = builder.local('i64');
  const firstStray = i64.and(strays, i64.sub(0n, strays));
  const hasStrays = i64.ne(strays, 0n);
  const dropStrays = loop((again) => [
    quotes.set(i64.xor(quotes, firstStray)),
    inside.set(i64.xor(inside, i64.sub(0n, firstStray))),
    classify,
    brIf(again, hasStrays),
  ]);
  return {
    ...state,
    code: [code, odd.set(i64.or(strays, irregular)), when(hasStrays, dropStrays), carry],
    odd,
  };
}

interface QuoteState extends Omit<Quoted, 'odd'> {
  /** The last part of `code`, which finds `strays` and `irregular`. */
  readonly classify: Code;
  /** Hands the state on to the next group. */
  readonly carry: Code;
  readonly quotes: Local<'i64'>;
  readonly inside: Local<'i64'>;
  readonly strays: I64;
}

function quoteState(builder: FunctionBuilder, group: Group): QuoteState {
  const bits = (): Local<'i64'> => builder.local('i64');
  const [quotes, inside, afterClosing, strays, irregular] = [
    bits(),
    bits(),
    bits(),
    bits(),
    bits(),
  ];
  const [insideCarry, closingCarry] = [bits(), bits()];
  const opening = i64.and(quotes, inside);
  const closing = i64.xor(quotes, opening);
  // An opening quote straight after a closing one is the second half of `""`.
  const classify = [
    afterClosing.set(i64.or(i64.shl(closing, 1n), closingCarry)),
    strays.set(i64.and(opening, not(i64.or(group.starts, afterClosing)))),
    irregular.set(i64.and(afterClosing, not(i64.or(group.separators, quotes)))),
  ];
  const code = [
    quotes.set(group.quotes),
    inside.set(quotes),
    [1n, 2n, 4n, 8n, 16n, 32n].map((step) => inside.set(i64.xor(inside, i64.shl(inside, step)))),
    inside.set(i64.xor(inside, insideCarry)),
    classify,
  ];
  const carry = [closingCarry.set(i64.shrU(closing, 63n)), insideCarry.set(i64.shrS(inside, 63n))];
  const isCarried = i32.wrap(i64.or(insideCarry, closingCarry));
  return { code, classify, carry, isCarried, quotes, inside, strays, irregular };
}

/** `padding` marks the spaces, where they may come before an opening quote. */
export function findFieldStarts(
  builder: FunctionBuilder,
  separators: I64,
  padding?: I64,
): { code: Code; bits: I64 } {
  const afterSeparator = bitsAfter(builder, separators);
  if (padding === undefined) return afterSeparator;
  const bits = (): Local<'i64'> => builder.local('i64');
  const [spaces, starts, sum, carry] = [bits(), bits(), bits(), bits()];
  // A bit that is added to a run of spaces carries to the byte after them, or to the next group.
  const code = [
    afterSeparator.code,
    spaces.set(padding),
    starts.set(i64.or(afterSeparator.bits, carry)),
    sum.set(i64.add(spaces, i64.and(starts, spaces))),
    starts.set(i64.or(starts, i64.and(sum, not(spaces)))),
    carry.set(i64.extendU(i64.ltU(sum, spaces))),
  ];
  return { code, bits: starts };
}
