import type { Dialect, Encoder } from '@ledgerfold/core';
import { fieldText } from './field-text.js';

const SLOTS = 1 << 16;
const LONGEST_SPELLING = 256;

/** Remembers an encoder's answers by a field's bytes, so that a repeated field makes no string. */
export class CodeCache {
  readonly #encode: Encoder;
  readonly #dialect: Dialect;
  /** A spelling whose slot is taken replaces the one that was there. */
  readonly #slots = new Array<{ spelling: Uint8Array; code: number } | undefined>(SLOTS);

  constructor(encode: Encoder, dialect: Dialect) {
    this.#encode = encode;
    this.#dialect = dialect;
  }

  codeOf(bytes: Buffer, start: number, end: number): number {
    if (end - start > LONGEST_SPELLING) return 0;
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at]!, 0x9e3779b1);
    const slot = hash >>> 16;
    const known = this.#slots[slot];
    if (known && spells(known.spelling, bytes, start, end)) return known.code;

    const text = fieldText(bytes, start, end, this.#dialect);
    const code = text === undefined ? 0 : this.#encode(text);
    this.#slots[slot] = { spelling: Uint8Array.from(bytes.subarray(start, end)), code };
    return code;
  }
}

function spells(spelling: Uint8Array, bytes: Buffer, start: number, end: number): boolean {
  if (spelling.length !== end - start) return false;
  for (let at = 0; at < spelling.length; at++) {
    if (spelling[at] !== bytes[start + at]) return false;
  }
  return true;
}
