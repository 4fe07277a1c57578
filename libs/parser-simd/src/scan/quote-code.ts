import type { Code } from '../wasm/code.js';
import type { FunctionBuilder, Local } from '../wasm/function-builder.js';
import { brIf, i64, loop, when, type I64 } from '../wasm/instructions.js';
import { bitsAfter, not } from './bits.js';

interface Group {
  readonly quotes: I64;
  /** All delimiters and line breaks, within quotes or not. */
  readonly separators: I64;
  /** Given where spaces may come before an opening quote. */
  readonly spaces?: I64;
}

/**
 * Marks the bytes from each opening quote up to its closing one, and as `irregular` any text that
 * follows a closing quote.
 *
 * Each quote flips the state of all that comes after it, which is a running XOR. That is wrong for
 * a stray quote, as in `5" disk`, which would open a field where none starts. Such quotes are
 * dropped one by one, from the left.
 */
export function findQuoted(
  builder: FunctionBuilder,
  group: Group,
): { code: Code; inside: I64; irregular: I64 } {
  const bits = (): Local<'i64'> => builder.local('i64');
  const [quotes, inside, afterClosing, strays, irregular] = [bits(), bits(), bits(), bits(), bits()];
  const [insideCarry, closingCarry] = [bits(), bits()];
  const fieldStarts = findFieldStarts(builder, group);
  const closing = i64.and(quotes, not(inside));
  // An opening quote straight after a closing one is the second half of `""`.
  const findStrays = [
    afterClosing.set(i64.or(i64.shl(closing, 1n), closingCarry)),
    strays.set(i64.and(i64.and(quotes, inside), not(i64.or(fieldStarts.bits, afterClosing)))),
  ];
  const firstStray = i64.and(strays, i64.sub(0n, strays));
  const hasStrays = i64.ne(strays, 0n);

  const code = [
    fieldStarts.code,
    quotes.set(group.quotes),
    inside.set(quotes),
    [1n, 2n, 4n, 8n, 16n, 32n].map((step) => inside.set(i64.xor(inside, i64.shl(inside, step)))),
    inside.set(i64.xor(inside, insideCarry)),
    findStrays,
    when(
      hasStrays,
      loop((again) => [
        quotes.set(i64.xor(quotes, firstStray)),
        inside.set(i64.xor(inside, i64.sub(0n, firstStray))),
        findStrays,
        brIf(again, hasStrays),
      ]),
    ),
    irregular.set(i64.and(afterClosing, not(i64.or(group.separators, quotes)))),
    closingCarry.set(i64.shrU(closing, 63n)),
    insideCarry.set(i64.shrS(inside, 63n)),
  ];
  return { code, inside, irregular };
}

function findFieldStarts(builder: FunctionBuilder, group: Group): { code: Code; bits: I64 } {
  const afterSeparator = bitsAfter(builder, group.separators);
  if (group.spaces === undefined) return afterSeparator;
  const bits = (): Local<'i64'> => builder.local('i64');
  const [spaces, starts, sum, carry] = [bits(), bits(), bits(), bits()];
  // A bit that is added to a run of spaces carries to the byte after them, or to the next group.
  const code = [
    afterSeparator.code,
    spaces.set(group.spaces),
    starts.set(i64.or(afterSeparator.bits, carry)),
    sum.set(i64.add(spaces, i64.and(starts, spaces))),
    starts.set(i64.or(starts, i64.and(sum, not(spaces)))),
    carry.set(i64.extendU(i64.ltU(sum, spaces))),
  ];
  return { code, bits: starts };
}
