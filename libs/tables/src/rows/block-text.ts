import { isAscii, isUtf8 } from 'node:buffer';
import type { FieldSpans } from '@ledgerfold/core';

/** A block as one string, of which each field is a slice. Decoding field by field is far slower. */
export interface BlockText {
  readonly text: string;
  /** As `FieldSpans` has them, but in the units of `text`. */
  readonly offsets: Int32Array;
}

/** Gives `undefined` for invalid UTF-8, whose replacements have no fixed length. */
export function blockTextOf({ bytes, offsets }: FieldSpans): BlockText | undefined {
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), offsets };
  if (!isUtf8(bytes)) return undefined;
  const unitsBefore = countUnits(bytes);
  const inUnits = new Int32Array(offsets.length);
  for (let at = 0; at < offsets.length; at++) {
    const offset = offsets[at]!;
    inUnits[at] = offset >= 0 ? unitsBefore[offset]! : ~unitsBefore[~offset]!;
  }
  return { text: bytes.toString(), offsets: inUnits };
}

/** The UTF-16 units that each byte adds: none for a continuation, and two for a start of four bytes. */
const UNITS = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte >= 0xf0 ? 2 : Number(byte >> 6 !== 2),
);

function countUnits(bytes: Buffer): Int32Array {
  const unitsBefore = new Int32Array(bytes.length + 1);
  for (let at = 0, units = 0; at < bytes.length; at++)
    unitsBefore[at + 1] = units += UNITS[bytes[at]!]!;
  return unitsBefore;
}
