/*
 * Looks up fields by their raw bytes. A spelling includes its quotes and the separator after it, so
 * equal spellings are equal fields, and its length need not be compared.
 */
import { END_OF_ONES, REGISTER, TEXT } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import type { FunctionBuilder, Local } from '../wasm/function-builder.js';
import { brIf, i32, i32x4, i64, i64x2, i8x16, loop, v128, when } from '../wasm/instructions.js';
import type { I32, V128 } from '../wasm/instructions.js';
import type { RowContext } from './row-context.js';
import type { WordSpec } from './spec.js';

const GOLDEN_RATIO = 0x9e3779b97f4a7c15n;

/** The vectors that hold a word, with whatever follows it in the row. */
export function loadText({ starts }: RowContext, { runs }: WordSpec): V128[] {
  return runs.flatMap(({ first, vectors }) =>
    Array.from({ length: vectors }, (_, nth) => v128.load(TEXT + 16 * nth, starts[first]!)),
  );
}

/** The vectors that hold a word, with zeros after it. Declines a word that is too long for them. */
export function readSpelling(context: RowContext, word: WordSpec): { code: Code; vectors: V128[] } {
  const { builder, starts, declineIf } = context;
  const masks: V128[] = [];
  const measure = word.runs.map(({ first, last, vectors }) => {
    const spare = builder.local('i32');
    for (let left = vectors; left > 0; left--)
      masks.push(v128.load(END_OF_ONES - 16 * left, spare));
    return [
      spare.set(i32.add(i32.sub(starts[first]!, starts[last + 1]!), 16 * vectors)),
      declineIf(i32.ltS(spare, 0)),
    ];
  });
  const vectors = masks.map(() => builder.local('v128'));
  const texts = loadText(context, word);
  const mask = vectors.map((vector, nth) => vector.set(v128.and(texts[nth]!, masks[nth]!)));
  return { code: [measure, mask], vectors };
}

/** The offset, among a word's slots, at which the search for a spelling begins. */
export function findSlot(
  builder: FunctionBuilder,
  { slotBits, isCrowded }: WordSpec,
  spelling: readonly V128[],
): { code: Code; slot: Local<'i32'> } {
  const [mixed, hash, slot] = [builder.local('v128'), builder.local('i64'), builder.local('i32')];
  const code = [
    mixed.set(spelling.reduce(i32x4.add)),
    hash.set(i64.mul(i64.add(i64x2.lane(mixed, 0), i64x2.lane(mixed, 1)), GOLDEN_RATIO)),
    // One multiplication leaves names such as `id-1` to `id-9999` in clusters, which a second breaks up.
    isCrowded ? hash.set(i64.mul(i64.xor(hash, i64.shrU(hash, 32n)), GOLDEN_RATIO)) : [],
    slot.set(i32.shl(i32.wrap(i64.shrU(hash, BigInt(64 - slotBits))), 2)),
  ];
  return { code, slot };
}

/** Sets `entry` to the address of a spelling's entry. A miss stops for the host. */
export function lookUp(
  { builder, stop }: RowContext,
  word: WordSpec,
  spelling: readonly V128[],
  entry: Local<'i32'>,
): Code {
  return search(builder, word, spelling, entry, (slot) => [
    spelling.map((vector, nth) => v128.store(REGISTER.missedSpelling + 16 * nth, 0, vector)),
    i32.store(REGISTER.missedSlot, 0, slot),
    stop(word.table),
  ]);
}

/** Like `lookUp`. `onMiss` gets the address of the empty slot, and must branch away. */
export function search(
  builder: FunctionBuilder,
  word: WordSpec,
  spelling: readonly V128[],
  entry: Local<'i32'>,
  onMiss: (slot: I32) => Code,
): Code {
  const { code, slot } = findSlot(builder, word, spelling);
  const differs = differsFrom(entry, spelling);
  const fetch = entry.set(i32.load(word.slots, slot));
  return [
    code,
    fetch,
    when(
      differs,
      loop((nextSlot) => [
        when(i32.eqz(entry), onMiss(i32.add(slot, word.slots))),
        slot.set(i32.add(slot, 4)),
        fetch,
        brIf(nextSlot, differs),
      ]),
    ),
  ];
}

/** A word of no columns has one spelling, which must differ from the zeros of an empty slot. */
export function readWholeSpelling(
  context: RowContext,
  word: WordSpec,
): ReturnType<typeof readSpelling> {
  const { code, vectors } = readSpelling(context, word);
  return { code, vectors: vectors.length > 0 ? vectors : [context.builder.bytes(1)] };
}

/** With `isSteady`, the entry of the row before is tried first. */
export function readWord(
  context: RowContext,
  word: WordSpec,
  isSteady = false,
): { code: Code; entry: I32 } {
  const { code, vectors } = readWholeSpelling(context, word);
  const entry = context.builder.local('i32');
  const find = lookUp(context, word, vectors, entry);
  return { code: [code, isSteady ? when(differsFrom(entry, vectors), find) : find], entry };
}

export function differsFrom(entry: I32, spelling: readonly V128[]): I32 {
  const equal = spelling.map((vector, nth) => i8x16.eq(vector, v128.load(16 * nth, entry)));
  return i32.ne(i8x16.bitmask(equal.reduce(v128.and)), 0xffff);
}
