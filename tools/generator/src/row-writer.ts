import { LIMB_DIGITS, POWERS_OF_TEN, type Amount } from './amount.js';

const ZERO = 0x30;
const HEX_DIGITS = '0123456789abcdef';
const BLOCK_SIZE = 1 << 20;
const LONGEST_ROW = 1024;

/** Writes fields straight into a block of bytes, so that no row is ever a string. */
export class RowWriter {
  readonly #block = Buffer.allocUnsafe(BLOCK_SIZE + LONGEST_ROW);
  #length = 0;

  get isFull(): boolean {
    return this.#length >= BLOCK_SIZE;
  }

  /** What was written since the last call. The next write overwrites it. */
  take(): Buffer {
    const written = this.#block.subarray(0, this.#length);
    this.#length = 0;
    return written;
  }

  ascii(text: string): this {
    const block = this.#block;
    const start = this.#length;
    for (let i = 0; i < text.length; i++) block[start + i] = text.charCodeAt(i);
    this.#length += text.length;
    return this;
  }

  bytes(bytes: Uint8Array): this {
    this.#block.set(bytes, this.#length);
    this.#length += bytes.length;
    return this;
  }

  /** A whole number below 2^31. */
  integer(value: number): this {
    let width = 1;
    while (width < POWERS_OF_TEN.length && value >= POWERS_OF_TEN[width]!) width++;
    return this.digits(value, width);
  }

  amount({ whole, nanos, attos, decimals }: Amount, mark = '.'): this {
    this.integer(whole).ascii(mark);
    return decimals > LIMB_DIGITS
      ? this.#decimals(nanos, LIMB_DIGITS).#decimals(attos, decimals - LIMB_DIGITS)
      : this.#decimals(nanos, decimals);
  }

  /** Eight hexadecimal digits, for a whole number below 2^32. */
  hex(value: number, alphabet = HEX_DIGITS): this {
    for (let shift = 28; shift >= 0; shift -= 4) {
      this.#block[this.#length++] = alphabet.charCodeAt((value >>> shift) & 15);
    }
    return this;
  }

  /** The whole part of `value`, padded with zeros. */
  digits(value: number, width: number): this {
    const block = this.#block;
    const start = this.#length;
    for (let at = start + width - 1, rest = value | 0; at >= start; at--, rest = (rest / 10) | 0) {
      block[at] = ZERO + (rest % 10);
    }
    this.#length += width;
    return this;
  }

  #decimals(limb: number, count: number): this {
    return this.digits(limb / POWERS_OF_TEN[LIMB_DIGITS - count]!, count);
  }
}
