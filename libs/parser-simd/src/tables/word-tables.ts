import { spellingBytes, type WordSpec } from '../loop/spec.js';
import { REGISTER, WORDS, WORDS_END } from '../memory-map.js';
import type { Runtime } from '../wasm/runtime.js';

/** The share of a table's slots that may be in use. */
export const MAX_LOAD = 0.8;

/** The hash tables that loop/words.ts reads. They are caches, and are emptied when one is full. */
export class WordTables {
  readonly #runtime: Runtime;
  /** The index of each slot in use. Slots are far apart, so zeroing them all would touch every page. */
  #usedSlots: number[] = [];
  /** By table. */
  #entryCounts: number[] = [];
  #free = WORDS;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /** Enters the missed spelling, and gives the address of the zeroed bytes after it. */
  add(word: WordSpec, valueBytes: number): number {
    const { int32 } = this.#runtime;
    const size = spellingBytes(word);
    const entryBytes = size + ((valueBytes + 15) & -16);
    const isFull = (this.#entryCounts[word.table] ?? 0) >= MAX_LOAD * 2 ** word.slotBits;
    if (isFull || this.#free + entryBytes > WORDS_END) this.clear();
    this.#entryCounts[word.table] = (this.#entryCounts[word.table] ?? 0) + 1;

    const entry = this.#free;
    this.#free += entryBytes;
    const spelling = REGISTER.missedSpelling / 4;
    int32.copyWithin(entry / 4, spelling, spelling + size / 4);
    int32.fill(0, (entry + size) / 4, this.#free / 4);
    // After `clear`, this may not be the first empty slot of the search. The loop then asks again.
    const slot = int32[REGISTER.missedSlot / 4]! / 4;
    int32[slot] = entry;
    this.#usedSlots.push(slot);
    return entry + size;
  }

  clear(): void {
    for (const slot of this.#usedSlots) this.#runtime.int32[slot] = 0;
    this.#usedSlots = [];
    this.#entryCounts = [];
    this.#free = WORDS;
  }
}
