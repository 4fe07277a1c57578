import type { Dialect, Encoder } from '@ledgerfold/core';
import { fieldText } from '@ledgerfold/field-scanner';
import type { Spans } from './spans.js';

const FEW_ROWS = 64;
const MIN_SLOT_BITS = 2;
const MAX_SLOT_BITS = 16;
const MAX_KEY_BYTES = 12;
/** A longer field is declined, so that it is not decoded to a string twice. */
const MAX_FIELD_BYTES = 256;
const GOLDEN_RATIO = 0x9e3779b1 | 0;

/** A slot holds a key's three words and its length plus one. Its code is stored separately. */
const CELLS = 4;

/** For each key length, the masks of the key's three words. */
const MASKS = Int32Array.from({ length: CELLS * (MAX_KEY_BYTES + 1) }, (_, at) => {
  const bytes = Math.floor(at / CELLS) - 4 * (at % CELLS);
  return 256 ** Math.min(Math.max(bytes, 0), 4) - 1;
});

/** Caches an encoder's results by field bytes, so that a repeated field allocates no string. */
export class CodeCache {
  readonly #encode: Encoder;
  readonly #dialect: Dialect;
  /** A direct-mapped table: on a collision, the new key replaces the old one. */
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
    const lastStart = bytes.length - MAX_KEY_BYTES;
    for (let row = 0, span = first; row < codes.length; row++, span += stride) {
      const start = edges[span]! + 1;
      const length = edges[span + 1]! - start;
      let code: number;
      if (length > MAX_KEY_BYTES || start > lastStart) {
        code = this.#encodeField(bytes, start, start + length);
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
          known[slot] = this.#encodeField(bytes, start, start + length);
          slots.set([a, b, c, length + 1], at);
        }
        code = known[slot]!;
      }
      codes[row] = code;
      if (code === 0) declined[row] = 1;
    }
  }

  /** Sizes the table to the batch, since a large one slows a tiny file. Returns its log2 size. */
  #reserve(rows: number): number {
    const bits = rows < FEW_ROWS ? MIN_SLOT_BITS : MAX_SLOT_BITS;
    if (this.#codes.length < 2 ** bits) {
      this.#slots = new Int32Array(CELLS << bits);
      this.#codes = new Int32Array(1 << bits);
    }
    return Math.log2(this.#codes.length);
  }

  #encodeField(bytes: Buffer, start: number, end: number): number {
    if (end - start > MAX_FIELD_BYTES) return 0;
    const text = fieldText(bytes, start, end, this.#dialect);
    return text === undefined ? 0 : this.#encode(text);
  }
}

function mix(word: number): number {
  return Math.imul(word, GOLDEN_RATIO);
}
