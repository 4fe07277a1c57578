import {
  LIMITS,
  type ColumnDecoder,
  type Encoder,
  type Limb,
  type TimeColumn,
  type TimeColumnForm,
} from '@ledgerfold/core';
import type { KernelExports } from './wasm.js';

const DATE_ORDERS = [undefined, 'ymd', 'dmy', 'mdy'];

/** Of the middle, high and low limb. */
const LIMB_SCALES = [8, -7, 23];

const LONGEST_EPOCH = 16;
const MILLISECONDS_BY_EXPONENT: Partial<Record<number, number>> = { 3: 1000, 0: 1, [-3]: 0.001 };

/** Runs the kernel's decoders on the block that it last indexed, and hands out views of memory. */
export class SimdColumns implements ColumnDecoder {
  readonly #wasm: KernelExports;
  readonly #memory: ArrayBuffer;
  /** The encoder whose answers each dictionary holds. Calls of `codes` take them in turn. */
  readonly #encoders: Encoder[] = [];
  #dictionariesTaken = 0;
  #timeForm: TimeColumnForm | undefined;
  #rows = 0;

  constructor(wasm: KernelExports) {
    this.#wasm = wasm;
    this.#memory = wasm.memory.buffer;
  }

  begin(rows: number, width: number): this {
    if (width > LIMITS.columns) throw new RangeError(`No record has ${width} columns`);
    this.#rows = rows;
    this.#dictionariesTaken = 0;
    this.#wasm.requireWidth(width);
    return this;
  }

  times(column: number, form: TimeColumnForm): TimeColumn {
    const wasm = this.#wasm;
    if (form !== this.#timeForm) this.#setTimeForm(form);
    wasm.decodeTimes(column);
    const values = new Float64Array(this.#memory, wasm.TIMES.value, this.#rows);
    if (form.fromWallClock) return this.#inZone(values, form.fromWallClock);
    return { values, earliest: wasm.earliest.value, latest: wasm.latest.value };
  }

  codes(column: number, encode: Encoder): Int32Array {
    const wasm = this.#wasm;
    const dictionary = this.#dictionariesTaken++;
    if (dictionary >= wasm.DICTIONARY_COUNT.value)
      throw new RangeError('Too many columns of codes');
    if (this.#encoders[dictionary] !== encode) {
      this.#encoders[dictionary] = encode;
      wasm.clearDictionary(dictionary);
    }
    wasm.decodeCodes(column, dictionary);
    const address = wasm.CODES.value + dictionary * wasm.ROW_CAPACITY.value * 4;
    return new Int32Array(this.#memory, address, this.#rows);
  }

  /** Answers the kernel, when it meets a new spelling. */
  encode(dictionary: number, text: string): number {
    return this.#encoders[dictionary]!(text);
  }

  amounts(column: number, decimalMark?: '.' | ',', signs?: Int32Array): Limb[] {
    const wasm = this.#wasm;
    if (signs && signs.buffer !== this.#memory)
      throw new RangeError('Signs must come from codes()');
    const used = wasm.decodeAmounts(
      column,
      decimalMark?.charCodeAt(0) ?? 0,
      signs?.byteOffset ?? 0,
    );
    const limbs: Limb[] = [];
    for (const [limb, scale] of LIMB_SCALES.entries()) {
      if ((used & (1 << limb)) === 0) continue;
      const address = wasm.LIMBS.value + limb * wasm.ROW_CAPACITY.value * 8;
      limbs.push({ scale, values: new Float64Array(this.#memory, address, this.#rows) });
    }
    return limbs;
  }

  declined(): number[] {
    const rows: number[] = [];
    const count = this.#wasm.declinedRows.value;
    if (count === 0) return rows;
    const flags = new Uint8Array(this.#memory, this.#wasm.DECLINED.value, this.#rows);
    while (rows.length < count) rows.push(flags.indexOf(1, (rows.at(-1) ?? -1) + 1));
    return rows;
  }

  #setTimeForm(form: TimeColumnForm): void {
    this.#timeForm = form;
    this.#wasm.setDateOrder(DATE_ORDERS.indexOf(form.dateOrder));
    for (let digits = 1; digits <= LONGEST_EPOCH; digits++) {
      const exponent = form.epochExponents[digits];
      const isExact =
        exponent !== undefined && 10 ** (digits + exponent) <= Number.MAX_SAFE_INTEGER;
      this.#wasm.setEpochUnit(digits, isExact ? (MILLISECONDS_BY_EXPONENT[exponent] ?? NaN) : NaN);
    }
  }

  #inZone(values: Float64Array, fromWallClock: (wallClock: number) => number): TimeColumn {
    const zoneless = new Uint8Array(this.#memory, this.#wasm.ZONELESS.value, values.length);
    let earliest = Infinity;
    let latest = -Infinity;
    for (let row = 0; row < values.length; row++) {
      let time = values[row]!;
      if (zoneless[row] && !Number.isNaN(time)) values[row] = time = fromWallClock(time);
      if (time < earliest) earliest = time;
      if (time > latest) latest = time;
    }
    return { values, earliest, latest };
  }
}
