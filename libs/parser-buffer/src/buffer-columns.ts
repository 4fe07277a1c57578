import {
  BYTE,
  type ColumnDecoder,
  type Encoder,
  type Limb,
  type TimeColumn,
  type TimeColumnForm,
} from '@ledgerfold/core';
import type { CodeCache } from './code-cache.js';
import { skipLineBreaks, type Survey } from './field-index.js';
import { AMOUNT_SCALE, readAmount, readEpoch } from './numbers.js';
import { wordsOf } from './words.js';

/** Decodes epoch times and amounts of up to 7 whole digits and 8 decimals; declines the rest. */
export class BufferColumns implements ColumnDecoder {
  readonly #bytes: Buffer;
  readonly #words: DataView;
  readonly #index: Survey;
  readonly #cacheFor: (encode: Encoder) => CodeCache;
  /** 1 for each row that is declined. */
  readonly #declined: Uint8Array;

  constructor(
    bytes: Buffer,
    index: Survey,
    width: number,
    cacheFor: (encode: Encoder) => CodeCache,
  ) {
    this.#bytes = bytes;
    this.#words = wordsOf(bytes);
    this.#index = index;
    this.#cacheFor = cacheFor;
    const { firstFields, irregular } = index;
    const declined = new Uint8Array(firstFields.length - 1);
    for (let row = 0; row < declined.length; row++) {
      if (firstFields[row + 1]! - firstFields[row]! !== width) declined[row] = 1;
    }
    for (const row of irregular) declined[row] = 1;
    this.#declined = declined;
  }

  times(column: number, { epochExponents }: TimeColumnForm): TimeColumn {
    const values = new Float64Array(this.#declined.length);
    let earliest = Infinity;
    let latest = -Infinity;
    for (let row = 0; row < values.length; row++) {
      if (this.#declined[row]) continue;
      const start = skipLineBreaks(this.#bytes, this.#start(row, column));
      const quotes = this.#quotesAt(start);
      const time = readEpoch(
        this.#words,
        start + quotes,
        this.#end(row, column) - quotes,
        epochExponents,
      );
      values[row] = time;
      if (Number.isNaN(time)) this.#declined[row] = 1;
      if (time < earliest) earliest = time;
      if (time > latest) latest = time;
    }
    return { values, earliest, latest };
  }

  codes(column: number, encode: Encoder): Int32Array {
    const cache = this.#cacheFor(encode);
    const codes = new Int32Array(this.#declined.length);
    for (let row = 0; row < codes.length; row++) {
      if (this.#declined[row]) continue;
      codes[row] = cache.codeOf(
        this.#bytes,
        this.#words,
        this.#start(row, column),
        this.#end(row, column),
      );
      if (codes[row] === 0) this.#declined[row] = 1;
    }
    return codes;
  }

  amounts(column: number, decimalMark?: '.' | ',', signs?: Int32Array): Limb[] {
    const mark = decimalMark?.charCodeAt(0) ?? -1;
    const values = new Float64Array(this.#declined.length);
    for (let row = 0; row < values.length; row++) {
      if (this.#declined[row]) continue;
      const start = skipLineBreaks(this.#bytes, this.#start(row, column));
      const quotes = this.#quotesAt(start);
      const end = this.#end(row, column) - quotes;
      const amount = readAmount(this.#words, start + quotes, end, mark, signs?.[row] ?? 0);
      values[row] = amount;
      if (Number.isNaN(amount)) this.#declined[row] = 1;
    }
    return [{ scale: AMOUNT_SCALE, values }];
  }

  declined(): number[] {
    const rows: number[] = [];
    for (let row = this.#declined.indexOf(1); row >= 0; row = this.#declined.indexOf(1, row + 1)) {
      rows.push(row);
    }
    return rows;
  }

  #start(row: number, column: number): number {
    return this.#index.separators[this.#index.firstFields[row]! + column]! + 1;
  }

  #end(row: number, column: number): number {
    return this.#index.separators[this.#index.firstFields[row]! + column + 1]!;
  }

  /** How many bytes to drop at both ends of the field that begins at `start`. */
  #quotesAt(start: number): number {
    return this.#bytes[start] === BYTE.quote ? 1 : 0;
  }
}
