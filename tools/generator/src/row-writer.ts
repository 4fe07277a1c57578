import { LIMB_DIGITS, POWERS_OF_TEN, type Amount } from './transaction.js';

const ZERO = 0x30;
const DAY = 86_400;
const BLOCK_SIZE = 1 << 20;
const LONGEST_ROW = 1024;

/** Writes fields straight into a block of bytes, so that no row is ever a string. */
export class RowWriter {
  readonly #block = Buffer.allocUnsafe(BLOCK_SIZE + LONGEST_ROW);
  #length = 0;
  #day = NaN;
  #dayText = '';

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
    return this.#digits(value, width);
  }

  amount({ whole, nanos, attos, decimals }: Amount): this {
    this.integer(whole).ascii('.');
    return decimals > LIMB_DIGITS
      ? this.#digits(nanos, LIMB_DIGITS).#digits(attos, LIMB_DIGITS)
      : this.#digits(nanos / POWERS_OF_TEN[LIMB_DIGITS - decimals]!, decimals);
  }

  /** As `2019-10-25T01:33:28Z`. */
  isoTime(time: number): this {
    const day = Math.floor(time / DAY);
    if (day !== this.#day) {
      this.#day = day;
      this.#dayText = new Date(time * 1000).toISOString().slice(0, 'YYYY-MM-DDT'.length);
    }
    const second = time % DAY;
    this.ascii(this.#dayText);
    this.#digits(second / 3600, 2).ascii(':');
    this.#digits((second % 3600) / 60, 2).ascii(':');
    return this.#digits(second % 60, 2).ascii('Z');
  }

  /** The whole part of `value`, padded with zeros. */
  #digits(value: number, width: number): this {
    const block = this.#block;
    const start = this.#length;
    for (let at = start + width - 1, rest = value | 0; at >= start; at--, rest = (rest / 10) | 0) {
      block[at] = ZERO + (rest % 10);
    }
    this.#length += width;
    return this;
  }
}
