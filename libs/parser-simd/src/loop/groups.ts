/*
 * Adds rows to their groups. A group's key is its exact text, so the loop needs no answer from the
 * host, and enters a new spelling itself. An entry holds the spelling, and then a cell for each amount.
 *
 * With thousands of groups, a row's slot and its entry each miss the cache, and a row is too many
 * instructions for the processor to overlap those misses. So rows are taken in turns of three loops:
 *
 *   1. The row loop checks each row, and queues its spelling, its slot and its amounts.
 *   2. A loop of a few instructions fetches each slot and its entry.
 *   3. A third finds the entries in the cache, and adds to them.
 */
import { QUEUE, QUEUE_BYTES, REGISTER } from '../memory-map.js';
import type { Code } from '../wasm/code.js';
import type { FunctionBuilder, Local } from '../wasm/function-builder.js';
import {
  block,
  br,
  brIf,
  i32,
  i32x4,
  i64,
  loop,
  select,
  v128,
  when,
} from '../wasm/instructions.js';
import type { I32 } from '../wasm/instructions.js';
import { laneScales, readAmount } from './amounts.js';
import { widenRange } from './ranges.js';
import { STOP, type RowContext } from './row-context.js';
import { spellingBytes, type GroupSpec, type LoopSpec } from './spec.js';
import { addToCell, cellBytes } from './sums.js';
import { differsFrom, findSlot, readWholeSpelling, search } from './words.js';

/** A turn begins only where the table has room for so many more entries. */
export const MOST_ROWS_IN_TURN = 256;

/** Where, among an amount's queued lanes, its length lies. Only the first two lanes are used. */
const LENGTH = 8;

/** With no amounts, one cell counts the rows. */
export function entryBytes(spec: LoopSpec, { key, amounts }: GroupSpec): number {
  return spellingBytes(key) + (amounts.length || 1) * cellBytes(spec);
}

export class GroupLoops {
  readonly #builder: FunctionBuilder;
  readonly #spec: LoopSpec;
  readonly #group: GroupSpec;
  /** The end of the queue, and the row in it that the second or third loop is at. */
  readonly #end: Local<'i32'>;
  readonly #at: Local<'i32'>;
  /** A queued row has its spelling, an i32 for its slot and then its entry, and its amounts. */
  readonly #entryAt: number;
  readonly #rowBytes: number;

  constructor(builder: FunctionBuilder, spec: LoopSpec, group: GroupSpec) {
    this.#builder = builder;
    this.#spec = spec;
    this.#group = group;
    [this.#end, this.#at] = [builder.local('i32'), builder.local('i32')];
    this.#entryAt = QUEUE + spellingBytes(group.key);
    this.#rowBytes = this.#lanesAt(group.amounts.length, 0) - QUEUE;
  }

  /** The end of the row loop. */
  queueRow(context: RowContext): Code {
    const { code: spell, vectors } = readWholeSpelling(context, this.#group.key);
    const { code: hash, slot } = findSlot(this.#builder, this.#group.key, vectors);
    const end = this.#end;
    const queueAmounts = this.#group.amounts.map((amount, nth) => {
      const { code, length, isNegative, quads } = readAmount(context, amount, false);
      const weights = v128.load32Splat(REGISTER.signWeights, i32.shl(isNegative, 2));
      return [
        code,
        quads.map((each, at) => v128.store(this.#lanesAt(nth, at), end, i32x4.dot(each, weights))),
        i32.store(this.#lanesAt(nth, 0) + LENGTH, end, length),
      ];
    });
    return [
      [spell, vectors.map((vector, nth) => v128.store(QUEUE + 16 * nth, end, vector))],
      [hash, i32.store(this.#entryAt, end, slot)],
      queueAmounts,
      end.set(i32.add(end, this.#rowBytes)),
    ];
  }

  /** Takes turns until `rowsUpTo` stops at a row, or the table is full. */
  inTurns(row: Local<'i32'>, end: I32, rowsUpTo: (last: I32) => Code): Code {
    const rows = Math.min(MOST_ROWS_IN_TURN, Math.floor(QUEUE_BYTES / this.#rowBytes));
    const last = this.#builder.local('i32');
    const isFull = i32.gtU(i32.load(REGISTER.nextEntry), i32.load(REGISTER.entriesEnd));
    return block((exit) =>
      loop((again) => [
        when(isFull, i32.store(REGISTER.stopReason, 0, STOP.tableFull), br(exit)),
        last.set(i32.add(row, 4 * rows)),
        last.set(select<'i32'>(i32.ltU(last, end), last, end)),
        this.#end.set(0),
        rowsUpTo(last),
        when(this.#end, this.#forEachQueued(this.#fetch()), this.#forEachQueued(this.#add())),
        brIf(again, i32.and(i32.eq(row, last), i32.ltU(row, end))),
      ]),
    );
  }

  #lanesAt(amount: number, vector: number): number {
    return this.#entryAt + 16 * (1 + amount * this.#spec.digitOffsets.length + vector);
  }

  #forEachQueued(body: Code): Code {
    const at = this.#at;
    return [
      at.set(0),
      loop((again) => [
        body,
        at.set(i32.add(at, this.#rowBytes)),
        brIf(again, i32.ltU(at, this.#end)),
      ]),
    ];
  }

  /** WebAssembly cannot prefetch, so the entry is loaded, and stored where nothing reads it. */
  #fetch(): Code {
    const entry = this.#builder.local('i32');
    return [
      entry.set(i32.load(this.#group.key.slots, i32.load(this.#entryAt, this.#at))),
      i32.store(this.#entryAt, this.#at, entry),
      i32.store(this.#entryAt + 4, this.#at, i32.load(0, entry)),
    ];
  }

  #add(): Code {
    const [builder, spec, at] = [this.#builder, this.#spec, this.#at];
    const { key, amounts } = this.#group;
    const entry = builder.local('i32');
    const spelling = Array.from({ length: spellingBytes(key) / 16 }, (_, nth) =>
      v128.load(QUEUE + 16 * nth, at),
    );
    const bytes = entryBytes(spec, this.#group);
    const enter = (slot: I32): Code => [
      entry.set(i32.load(REGISTER.nextEntry)),
      i32.store(REGISTER.nextEntry, 0, i32.add(entry, bytes)),
      i32.store(0, slot, entry),
      Array.from({ length: bytes / 16 }, (_, nth) =>
        v128.store(16 * nth, entry, spelling[nth] ?? builder.bytes(0)),
      ),
    ];

    // The row counts in the first cell, and an empty amount counts nowhere.
    const first = spellingBytes(key);
    const countRow = addToCell(spec, first, entry, { counts: 1n, lanes: [] });
    const scales = laneScales(spec.digitOffsets);
    const addAmounts = amounts.map((_, nth) => {
      const cell = first + nth * cellBytes(spec);
      const lanes = spec.digitOffsets.map((_, vector) => v128.load(this.#lanesAt(nth, vector), at));
      const values = scales.map((_, lane) =>
        i64.load32S(this.#lanesAt(nth, lane >> 1) + 4 * (lane & 1), at),
      );
      const range = cell + 16 * (lanes.length + 1);
      const counts = 2n ** 32n + BigInt(nth === 0);
      return block((added) => [
        when(
          i32.load(this.#lanesAt(nth, 0) + LENGTH, at),
          addToCell(spec, cell, entry, { counts, lanes }),
          spec.keepsRange ? widenRange(builder, { lanes: values, scales }, range, entry) : [],
          br(added),
        ),
        nth === 0 ? countRow : [],
      ]);
    });
    return [
      entry.set(i32.load(this.#entryAt, at)),
      when(
        differsFrom(entry, spelling),
        block((found) => search(builder, key, spelling, entry, (slot) => [enter(slot), br(found)])),
      ),
      amounts.length > 0 ? addAmounts : countRow,
    ];
  }
}
