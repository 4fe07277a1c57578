import { readFileSync } from 'node:fs';

/** What assembly/sums.ts exports. */
interface Exports extends Record<'CAPACITY' | 'SLOTS' | 'VALUES' | 'TABLE', { value: number }> {
  readonly CARRY: { value: bigint };
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): void };
  add(rows: number, weight: number): void;
}

/** TypeScript keeps these types with the DOM's. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

const PAGE_BYTES = 65_536;

/* The cells of an entry. */
const SUM = 0;
const CARRIES = 1;
const COUNT = 2;
const CELLS = 4;

let compiled: object | undefined;

/** Counts and sums integers by slot, exactly, with no BigInt for each. */
export class SumTable {
  readonly #wasm: Exports;
  #slots!: Int32Array;
  #values!: Float64Array;
  #cells!: BigInt64Array;

  constructor() {
    compiled ??= new WebAssembly.Module(readFileSync(new URL('./sums.wasm', import.meta.url)));
    this.#wasm = new WebAssembly.Instance(compiled).exports;
    this.#view();
  }

  /** Makes room for the slots below `slotCount`. */
  reserve(slotCount: number): void {
    const lack = slotCount * CELLS - this.#cells.length;
    if (lack <= 0) return;
    this.#wasm.memory.grow(Math.ceil((lack * BigInt64Array.BYTES_PER_ELEMENT) / PAGE_BYTES));
    this.#view();
  }

  /** Each row counts `weight` times. */
  add(slots: Int32Array, values: Float64Array, weight: number): void {
    const capacity = this.#slots.length;
    for (let row = 0; row < slots.length; row += capacity) {
      this.#slots.set(slots.subarray(row, row + capacity));
      this.#values.set(values.subarray(row, row + capacity));
      this.#wasm.add(Math.min(capacity, slots.length - row), weight);
    }
  }

  /** Hands over each slot but 0 that holds anything, and empties it. */
  drain(receive: (slot: number, count: number, sum: bigint) => void): void {
    const cells = this.#cells;
    const carry = this.#wasm.CARRY.value;
    for (let at = CELLS; at < cells.length; at += CELLS) {
      const [rest, carries, count] = [cells[at + SUM]!, cells[at + CARRIES]!, cells[at + COUNT]!];
      if (count === 0n && rest === 0n && carries === 0n) continue;
      cells[at + SUM] = cells[at + CARRIES] = cells[at + COUNT] = 0n;
      receive(at / CELLS, Number(count), carries === 0n ? rest : carries * carry + rest);
    }
  }

  #view(): void {
    const { memory, CAPACITY, SLOTS, VALUES, TABLE } = this.#wasm;
    this.#slots = new Int32Array(memory.buffer, SLOTS.value, CAPACITY.value);
    this.#values = new Float64Array(memory.buffer, VALUES.value, CAPACITY.value);
    this.#cells = new BigInt64Array(memory.buffer, TABLE.value);
  }
}
