import { HEADER } from '../loop/words.js';
import { REGISTER, TABLE_HEADERS, WORDS, WORDS_END } from '../memory-map.js';
import type { Runtime } from '../wasm/runtime.js';

const FIRST_SLOT_BITS = 12;
const ALIGNMENT = 16;

/** A table has at least this many slots for each entry, since a collision is mispredicted. */
const SLOTS_PER_ENTRY = 4;

interface Table {
  slotBits: number;
  /** The hash and the address of each entry, in turn. */
  readonly entries: number[];
}

/** The hash tables that loop/words.ts reads. They are caches, and are emptied when they are full. */
export class WordTables {
  readonly #runtime: Runtime;
  readonly #tables: Table[] = [];
  #free = WORDS;

  constructor(runtime: Runtime, count: number) {
    this.#runtime = runtime;
    this.#start(count);
  }

  /** Enters the missed spelling, and gives the address of the zeroed bytes after it. */
  add(table: number, spellingBytes: number, valueBytes: number): number {
    const { bytes, int32 } = this.#runtime;
    const { entries, slotBits } = this.#tables[table]!;
    const mustGrow = SLOTS_PER_ENTRY * (entries.length / 2) >= 2 ** slotBits;
    const needed = spellingBytes + valueBytes + (mustGrow ? slotBytes(slotBits + 1) : 0);
    if (this.#free + needed + 2 * ALIGNMENT > WORDS_END) {
      this.#start(this.#tables.length);
      return this.add(table, spellingBytes, valueBytes);
    }
    if (mustGrow) this.#resize(table, slotBits + 1);
    const entry = this.#allocate(spellingBytes + valueBytes);
    const hash = int32[REGISTER.missedHash / 4]!;
    bytes.copyWithin(entry, REGISTER.missedSpelling, REGISTER.missedSpelling + spellingBytes);
    entries.push(hash, entry);
    this.#place(table, hash, entry);
    return entry + spellingBytes;
  }

  #start(count: number): void {
    this.#free = WORDS;
    for (let table = 0; table < count; table++) {
      this.#tables[table] = { slotBits: 0, entries: [] };
      this.#resize(table, FIRST_SLOT_BITS);
    }
  }

  #resize(table: number, slotBits: number): void {
    const { int32 } = this.#runtime;
    const { entries } = Object.assign(this.#tables[table]!, { slotBits });
    const header = TABLE_HEADERS + table * HEADER.bytes;
    int32[(header + HEADER.slots) / 4] = this.#allocate(slotBytes(slotBits));
    int32[(header + HEADER.shift) / 4] = 32 - slotBits;
    for (let at = 0; at < entries.length; at += 2) this.#place(table, entries[at]!, entries[at + 1]!);
  }

  #place(table: number, hash: number, entry: number): void {
    const { int32 } = this.#runtime;
    const header = (TABLE_HEADERS + table * HEADER.bytes) / 4;
    let slot = int32[header + HEADER.slots / 4]! / 4 + (hash >>> int32[header + HEADER.shift / 4]!);
    while (int32[slot] !== 0) slot++;
    int32[slot] = entry;
  }

  #allocate(bytes: number): number {
    const start = this.#free;
    this.#free += Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    this.#runtime.int32.fill(0, start / 4, this.#free / 4);
    return start;
  }
}

/** A search never wraps round: there is room for every entry after the last slot. */
function slotBytes(slotBits: number): number {
  return 4 * (2 ** slotBits * (1 + 1 / SLOTS_PER_ENTRY) + 1);
}
