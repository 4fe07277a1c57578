import type { Dialect, Encoder } from '@ledgerfold/core';
import { fieldText } from './field-text.js';
import { wordAt } from './words.js';

const SLOT_BITS = 16;
const LONGEST_SPELLING = 16;
const GOLDEN_RATIO = 0x9e3779b1 | 0;

/* A slot holds the four words of a spelling, and then these. */
const LENGTH_AND_ONE = 4;
const CODE = 5;
const CELLS = 8;

/** Remembers an encoder's answers by a field's bytes, so that a repeated field makes no string. */
export class CodeCache {
  readonly #encode: Encoder;
  readonly #dialect: Dialect;
  /** A spelling whose slot is taken replaces the one that was there. */
  readonly #slots = new Int32Array(CELLS << SLOT_BITS);

  constructor(encode: Encoder, dialect: Dialect) {
    this.#encode = encode;
    this.#dialect = dialect;
  }

  /** `words` is a view of `bytes`. */
  codeOf(bytes: Buffer, words: DataView, start: number, end: number): number {
    const length = end - start;
    if (length > LONGEST_SPELLING || start + LONGEST_SPELLING > bytes.length) {
      return this.#ask(bytes, start, end);
    }
    const a = wordAt(words, start, length);
    const b = wordAt(words, start + 4, length - 4);
    const c = wordAt(words, start + 8, length - 8);
    const d = wordAt(words, start + 12, length - 12);
    const slots = this.#slots;
    const at = (mix(mix(mix(mix(0, a), b), c), d) >>> (32 - SLOT_BITS)) * CELLS;
    const isKnown =
      slots[at + LENGTH_AND_ONE] === length + 1 &&
      slots[at] === a &&
      slots[at + 1] === b &&
      slots[at + 2] === c &&
      slots[at + 3] === d;
    if (!isKnown) slots.set([a, b, c, d, length + 1, this.#ask(bytes, start, end)], at);
    return slots[at + CODE]!;
  }

  #ask(bytes: Buffer, start: number, end: number): number {
    const text = fieldText(bytes, start, end, this.#dialect);
    return text === undefined ? 0 : this.#encode(text);
  }
}

function mix(hash: number, word: number): number {
  return Math.imul(hash ^ word, GOLDEN_RATIO);
}
