import type { Dialect, Encoder } from '@ledgerfold/core';
import { fieldText } from '@ledgerfold/field-scanner';
import type { Spans } from './spans.js';

const FEW_ROWS = 64;
const FEWEST_SLOT_BITS = 2;
const MOST_SLOT_BITS = 16;
const LONGEST_SPELLING = 12;
/** A longer field is declined, so that no string is made of it twice. */
const LONGEST_ASKED = 256;
const GOLDEN_RATIO = 0x9e3779b1 | 0;

/** A slot holds the three words of a spelling, and its length and one; its code is kept apart. */
const CELLS = 4;

/** For each length of spelling, the masks of its three words. */
const MASKS = Int32Array.from({ length: CELLS * (LONGEST_SPELLING + 1) }, (_, at) => {
  const bytes = Math.floor(at / CELLS) - 4 * (at % CELLS);
  return 256 ** Math.min(Math.max(bytes, 0), 4) - 1;
});

/** Remembers an encoder's answers by a field's bytes, so that a repeated field makes no string. */
export class CodeCache {
  readonly #encode: Encoder;
  readonly #dialect: Dialect;
  /** A spelling whose slot is taken replaces the one that was there. */
  #slots = new Int32Array(0);
  #codes = new Int32Array(0);

  constructor(encode: Encoder, dialect: Dialect) {
    this.#encode = encode;
    this.#dialect = dialect;
  }

  read(
    bytes: Buffer,
    words: DataView,
    { edges, first, stride }: Spans,
    codes: Int32Array,
    declined: Uint8Array,
  ): void {
    const shift = 32 - this.#reserve(codes.length);
    const [slots, known, masks] = [this.#slots, this.#codes, MASKS];
    const lastStart = bytes.length - LONGEST_SPELLING;
    for (let row = 0, span = first; row < codes.length; row++, span += stride) {
      const start = edges[span]! + 1;
      const length = edges[span + 1]! - start;
      let code: number;
      if (length > LONGEST_SPELLING || start > lastStart) {
        code = this.#ask(bytes, start, start + length);
      } else {
        const a = words.getInt32(start, true) & masks[length * CELLS]!;
        const b = words.getInt32(start + 4, true) & masks[length * CELLS + 1]!;
        const c = words.getInt32(start + 8, true) & masks[length * CELLS + 2]!;
        const slot = mix(mix(mix(a) ^ b) ^ c) >>> shift;
        const at = slot * CELLS;
        if (
          slots[at] !== a ||
          slots[at + 1] !== b ||
          slots[at + 2] !== c ||
          slots[at + 3] !== length + 1
        ) {
          known[slot] = this.#ask(bytes, start, start + length);
          slots.set([a, b, c, length + 1], at);
        }
        code = known[slot]!;
      }
      codes[row] = code;
      if (code === 0) declined[row] = 1;
    }
  }

  /** Sizes the table for a batch, since a large one would take longer than a tiny file. Gives its bits. */
  #reserve(rows: number): number {
    const bits = rows < FEW_ROWS ? FEWEST_SLOT_BITS : MOST_SLOT_BITS;
    if (this.#codes.length < 2 ** bits) {
      this.#slots = new Int32Array(CELLS << bits);
      this.#codes = new Int32Array(1 << bits);
    }
    return Math.log2(this.#codes.length);
  }

  #ask(bytes: Buffer, start: number, end: number): number {
    if (end - start > LONGEST_ASKED) return 0;
    const text = fieldText(bytes, start, end, this.#dialect);
    return text === undefined ? 0 : this.#encode(text);
  }
}

function mix(word: number): number {
  return Math.imul(word, GOLDEN_RATIO);
}
