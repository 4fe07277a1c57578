import {
  BYTE,
  type ColumnDecoder,
  type Encoder,
  type Limb,
  type TimeColumn,
  type TimeColumnForm,
} from '@ledgerfold/core';
import { skipLineBreaks, type BlockIndex } from '@ledgerfold/field-scanner';
import { AMOUNT_SCALE, epochUnits, readAmounts, readEpochs } from './numbers.js';
import { gatherSpans, unquote, type Spans } from './spans.js';
import { wordsOf } from './words.js';
import type { ScratchBuffers } from './scratch-buffers.js';

/** Decodes epoch times and amounts of up to 7 whole digits and 8 decimals; declines the rest. */
export class BufferColumns implements ColumnDecoder {
  readonly #bytes: Buffer;
  readonly #index: BlockIndex;
  readonly #scratch: ScratchBuffers;
  readonly #words: DataView;
  /** Whether a column's spans can be read straight out of the separators. */
  readonly #hasFixedStride: boolean;
  /** 1 for each row that is declined. */
  readonly #declined: Uint8Array;
  #columnsDecoded = 0;

  constructor(bytes: Buffer, index: BlockIndex, width: number, scratch: ScratchBuffers) {
    this.#bytes = bytes;
    this.#index = index;
    this.#scratch = scratch;
    this.#words = wordsOf(bytes);
    this.#hasFixedStride = index.bareWidth === width;
    this.#declined = new Uint8Array(index.firstFields.length - 1);
    for (const row of index.irregular) this.#declined[row] = 1;
    if (!this.#hasFixedStride) declineOtherWidths(index.firstFields, width, this.#declined);
  }

  times(column: number, { epochExponents }: TimeColumnForm): TimeColumn {
    const values = new Float64Array(this.#nextMemory(), 0, this.#declined.length);
    const bounds = Float64Array.of(Infinity, -Infinity);
    readEpochs(
      this.#words,
      this.#textOf(column),
      epochUnits(epochExponents),
      values,
      bounds,
      this.#declined,
    );
    return { values, earliest: bounds[0]!, latest: bounds[1]! };
  }

  codes(column: number, encode: Encoder): Int32Array {
    const codes = new Int32Array(this.#nextMemory(), 0, this.#declined.length);
    this.#scratch
      .cacheFor(encode)
      .read(this.#bytes, this.#words, this.#spansOf(column), codes, this.#declined);
    return codes;
  }

  amounts(column: number, decimalMark?: '.' | ',', signs?: Int32Array): Limb[] {
    const values = new Float64Array(this.#nextMemory(), 0, this.#declined.length);
    readAmounts(
      this.#words,
      this.#textOf(column),
      decimalMark?.charCodeAt(0) ?? -1,
      signs,
      values,
      this.#declined,
    );
    return [{ scale: AMOUNT_SCALE, values }];
  }

  declineRowsFrom(byte: number): void {
    const { separators, firstFields } = this.#index;
    for (let row = 0; row < this.#declined.length; row++) {
      let start = skipLineBreaks(this.#bytes, separators[firstFields[row]!]! + 1);
      while (this.#bytes[start] === BYTE.space) start++;
      if (this.#bytes[start] === byte) this.#declined[row] = 1;
    }
  }

  declined(): number[] {
    const declined = this.#declined;
    const rows: number[] = [];
    for (let row = declined.indexOf(1); row >= 0; row = declined.indexOf(1, row + 1))
      rows.push(row);
    return rows;
  }

  #nextMemory(): ArrayBuffer {
    return this.#scratch.memoryFor(this.#columnsDecoded++, this.#declined.length);
  }

  #spansOf(column: number): Spans {
    const { separators, bareWidth } = this.#index;
    if (this.#hasFixedStride) return { edges: separators, first: column, stride: bareWidth! };
    return gatherSpans(this.#index, column, this.#declined);
  }

  #textOf(column: number): Spans {
    const spans = this.#spansOf(column);
    if (!this.#hasFixedStride) unquote(this.#bytes, spans);
    return spans;
  }
}

function declineOtherWidths(firstFields: Int32Array, width: number, declined: Uint8Array): void {
  for (let row = 0; row < declined.length; row++) {
    if (firstFields[row + 1]! - firstFields[row]! !== width) declined[row] = 1;
  }
}
