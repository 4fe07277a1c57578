import { isAscii, isUtf8, transcode } from 'node:buffer';
import type { FieldSpans } from '@ledgerfold/core';

/** The UTF-16 units that each byte adds: none for a continuation, and two for a start of four bytes. */
const UNITS = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 0xf0 ? 2 : Number(byte >> 6 !== 2),
);

/** One block at a time as a string, of which each field is a slice. Decoding field by field is far slower. */
export class BlockText {
  /** There is none for invalid UTF-8, whose replacements have no fixed length. */
  text: string | undefined;
  /** As `FieldSpans` has them, but in the units of `text`. */
  offsets: Int32Array = new Int32Array(0);
  #spans: FieldSpans | undefined;
  /** Both are reused, since fresh memory would take longer than filling them does. */
  #unitsBefore = new Int32Array(0);
  #inUnits = new Int32Array(0);

  /** Does nothing if it holds this block already. */
  load(spans: FieldSpans): void {
    if (spans === this.#spans) return;
    const { bytes, offsets } = (this.#spans = spans);
    if (isAscii(bytes)) {
      this.text = bytes.toString('latin1');
      this.offsets = offsets;
    } else if (isUtf8(bytes)) {
      // This is several times as fast as V8's own decoder.
      this.text = transcode(bytes, 'utf8', 'utf16le').toString('utf16le');
      this.offsets = this.#toUnits(offsets, this.#countUnits(bytes));
    } else {
      this.text = undefined;
    }
  }

  #countUnits(bytes: Buffer): Int32Array {
    if (this.#unitsBefore.length <= bytes.length)
      this.#unitsBefore = new Int32Array(2 * bytes.length);
    const unitsBefore = this.#unitsBefore;
    for (let at = 0, units = 0; at < bytes.length; at++)
      unitsBefore[at + 1] = units += UNITS[bytes[at]!]!;
    return unitsBefore;
  }

  #toUnits(offsets: Int32Array, unitsBefore: Int32Array): Int32Array {
    if (this.#inUnits.length < offsets.length) this.#inUnits = new Int32Array(2 * offsets.length);
    const inUnits = this.#inUnits;
    for (let at = 0; at < offsets.length; at++) {
      // All ones where the offset is stored as `~end`.
      const flag = offsets[at]! >> 31;
      inUnits[at] = unitsBefore[offsets[at]! ^ flag]! ^ flag;
    }
    return inUnits;
  }
}
