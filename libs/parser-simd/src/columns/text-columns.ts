import {
  LedgerfoldError,
  type ColumnDecoder,
  type Encoder,
  type Limb,
  type RowBatch,
  type TimeColumn,
  type TimeColumnForm,
} from '@ledgerfold/core';
import { LIMB_SCALES, limbsOf, timeOf } from './text-values.js';

const MAX_REMEMBERED = 100_000;

const rememberingEncoders = new WeakMap<Encoder, Encoder>();

/**
 * The `ColumnDecoder` of this parser's batches, which the kernel does not use. The buffer parser
 * decodes what it can, and the other plain forms are read from their text.
 */
export class TextColumns implements ColumnDecoder {
  readonly #rows: RowBatch;
  readonly #width: number;
  readonly #declined = new Set<number>();

  /** `rows` are the buffer parser's. */
  constructor(rows: RowBatch, width: number) {
    this.#rows = rows;
    this.#width = width;
  }

  times(column: number, form: TimeColumnForm): TimeColumn {
    const decoder = this.#rows.columns!(this.#width);
    const decoded = decoder.times(column, form);
    const values = decoded.values.slice();
    let { earliest, latest } = decoded;
    this.#retry(decoder, column, (text, row) => {
      const time = (values[row] = timeOf(text, form));
      if (time < earliest) earliest = time;
      if (time > latest) latest = time;
      return !Number.isNaN(time);
    });
    return { values, earliest, latest };
  }

  codes(column: number, encode: Encoder): Int32Array {
    const decoder = this.#rows.columns!(this.#width);
    const codes = decoder.codes(column, remembering(encode)).slice();
    this.#retry(decoder, column, (text, row) => (codes[row] = remembering(encode)(text)) !== 0);
    return codes;
  }

  amounts(column: number, decimalMark?: '.' | ',', signs?: Int32Array): Limb[] {
    const decoder = this.#rows.columns!(this.#width);
    const limbs = [decoder.amounts(column, decimalMark, signs)[0]!.values.slice()];
    this.#retry(decoder, column, (text, row) => {
      const values = limbsOf(text, decimalMark, signs?.[row]);
      values?.forEach((value, nth) => {
        if (value !== 0 || nth === 0)
          (limbs[nth] ??= new Float64Array(this.#rows.length))[row] = value;
      });
      return values !== undefined;
    });
    return limbs.flatMap((values, nth) => ({ scale: LIMB_SCALES[nth]!, values }));
  }

  declined(): number[] {
    return [...this.#declined].sort((a, b) => a - b);
  }

  #retry(
    decoder: ColumnDecoder,
    column: number,
    read: (text: string, row: number) => boolean,
  ): void {
    for (const row of decoder.declined()) {
      let fields: string[] = [];
      try {
        fields = this.#rows.row(row);
      } catch (error) {
        if (!(error instanceof LedgerfoldError)) throw error;
      }
      if (fields.length !== this.#width || !read(fields[column]!, row)) this.#declined.add(row);
    }
  }
}

function remembering(encode: Encoder): Encoder {
  if (!rememberingEncoders.has(encode)) {
    const codes = new Map<string, number>();
    rememberingEncoders.set(encode, (text) => {
      const code = codes.get(text) ?? encode(text);
      if (codes.size < MAX_REMEMBERED) codes.set(text, code);
      return code;
    });
  }
  return rememberingEncoders.get(encode)!;
}
