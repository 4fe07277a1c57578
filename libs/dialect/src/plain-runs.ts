import { BYTE, type FieldSpans } from '@ledgerfold/core';
import { filled } from './cells.js';
import type { Title } from './find-table.js';
import type { TableShape } from './row-checker.js';

const BOM = Buffer.from('\ufeff');
const EQUALS = 0x3d;

/**
 * Finds, from their bytes alone, the runs of rows that can be nothing but data. It must stop at
 * every row to which `Joins` gives a part, and may stop at others.
 */
export class PlainRuns {
  readonly #shape: TableShape;
  /** The header's first name, up to where the file may write it in other bytes. */
  readonly #name: Buffer;
  readonly #isNameWhole: boolean;
  /** 1 for each byte with which a header, a `sep=` line or a joined file may begin. */
  readonly #mayBeFirst = new Uint8Array(256);
  /** The most filled cells in a title that is as wide as a row, or -1. */
  readonly #titleCells: number;

  constructor(shape: TableShape, titles: readonly Title[] = []) {
    const [name = '', ...rest] = (shape.top?.header[0] ?? '').split(/["\ufffd]/);
    const wide = titles.filter(({ fields }) => fields.length === shape.width);
    this.#shape = shape;
    this.#name = Buffer.from(name);
    this.#isNameWhole = rest.length === 0;
    this.#titleCells = wide.reduce((most, { fields }) => Math.max(most, filled(fields).length), -1);
    if (!shape.top) return;
    if (name === '') this.#mayBeFirst.fill(1);
    for (const byte of [this.#name[0] ?? 0, BOM[0]!, ...Buffer.from('sS')])
      this.#mayBeFirst[byte] = 1;
  }

  /** The first row from `from` that may be something else, or `limit`. */
  endOf(spans: FieldSpans, from: number, limit: number): number {
    const { bytes, offsets } = spans;
    const { width, used } = this.#shape;
    const mayBeFirst = this.#mayBeFirst;
    const needsAllFields = used < width || this.#titleCells >= 0;
    for (let row = from, first = 2 * width * from; row < limit; row++, first += 2 * width) {
      if (mayBeFirst[bytes[offsets[first]!]!] !== 0 && this.#mayBeginTop(spans, first)) return row;
      if (needsAllFields && !this.#fieldsArePlain(spans, first)) return row;
    }
    return limit;
  }

  #mayBeginTop({ bytes, offsets }: FieldSpans, first: number): boolean {
    const start = offsets[first]!;
    const mayBeName = !this.#isNameWhole || offsets[first + 1]! - start === this.#name.length;
    return (
      (mayBeName && startsWith(bytes, start, this.#name)) ||
      startsWith(bytes, start, BOM) ||
      bytes[start + 'sep'.length] === EQUALS
    );
  }

  /** The fields after those in use are empty, and more of the others are filled than in any title. */
  #fieldsArePlain({ bytes, offsets }: FieldSpans, first: number): boolean {
    const { width, used } = this.#shape;
    let visible = 0;
    for (let column = 0, at = first; column < width; column++, at += 2) {
      if (offsets[at] === offsets[at + 1]) continue;
      if (column >= used) return false;
      const byte = bytes[offsets[at]!]!;
      if (byte > BYTE.space && byte < 0x80) visible++;
    }
    return visible > this.#titleCells;
  }
}

function startsWith(bytes: Buffer, start: number, prefix: Buffer): boolean {
  let same = 0;
  while (same < prefix.length && bytes[start + same] === prefix[same]) same++;
  return same === prefix.length;
}
