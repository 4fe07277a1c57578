/*
 * Adds a row to its group. A group's key is its exact text, so the loop needs no answer from the
 * host, and enters a new spelling itself. The entry holds the spelling and then a cell for each
 * amount, so that one miss of the cache brings both.
 */
import { REGISTER } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import { block, br, i32, i32x4, i64, v128, when, type I32 } from '../wasm/instructions.js';
import { readAmount } from './amounts.js';
import { widenRange } from './ranges.js';
import { STOP, type RowContext } from './row-context.js';
import { spellingBytes, type GroupSpec, type LoopSpec } from './spec.js';
import { addToCell, cellBytes } from './sums.js';
import { lookUp, readWholeSpelling } from './words.js';

/** With no amounts, one cell counts the rows. */
export function entryBytes(spec: LoopSpec, { key, amounts }: GroupSpec): number {
  return spellingBytes(key) + (amounts.length || 1) * cellBytes(spec);
}

export function addToGroup(context: RowContext, group: GroupSpec): Code {
  const { builder, spec, stop } = context;
  const { code: spell, vectors } = readWholeSpelling(context, group.key);
  const amounts = group.amounts.map((amount) => readAmount(context, amount, false));
  const entry = builder.local('i32');
  const bytes = entryBytes(spec, group);

  const enter = (slot: I32): Code => [
    entry.set(i32.load(REGISTER.nextEntry)),
    when(i32.eq(entry, i32.load(REGISTER.entriesEnd)), stop(STOP.tableFull)),
    i32.store(REGISTER.nextEntry, 0, i32.add(entry, bytes)),
    i32.store(0, slot, entry),
    Array.from({ length: bytes / 16 }, (_, nth) =>
      v128.store(16 * nth, entry, vectors[nth] ?? builder.bytes(0)),
    ),
  ];

  // The row counts in the first cell. An empty amount is zero, and does not count.
  const additions = amounts.map(({ length, isNegative, quads }, nth) => {
    const weights = v128.load32Splat(REGISTER.signWeights, i32.shl(isNegative, 2));
    const isFilled = i32.ne(length, 0);
    const counts = i64.or(i64.shl(i64.extendU(isFilled), 32n), BigInt(nth === 0));
    return { counts, lanes: quads.map((each) => i32x4.dot(each, weights)), isFilled };
  });
  return [
    spell,
    block((found) =>
      lookUp(context, group.key, vectors, entry, (slot) => [enter(slot), br(found)]),
    ),
    amounts.map(({ code }) => code),
    (additions.length > 0 ? additions : [{ counts: 1n, lanes: [], isFilled: 0 }]).map(
      ({ isFilled, ...addition }, nth) => {
        const offset = spellingBytes(group.key) + nth * cellBytes(spec);
        const range = offset + 16 * (spec.digitOffsets.length + 1);
        return [
          addToCell(spec, offset, entry, addition),
          spec.keepsRange ? when(isFilled, widenRange(context, addition.lanes, range, entry)) : [],
        ];
      },
    ),
  ];
}
