import { BYTE, LIMITS, type Dialect, type ParserInput } from '@ledgerfold/core';
import type { BlockSize, RecordFields } from '@ledgerfold/field-scanner';
import { countLines } from '@ledgerfold/line-stitcher';
import {
  COPY_POSITION,
  INPUT_POSITION,
  IRREGULAR_BITS,
  MAX_BLOCK_BYTES,
  MAX_COLUMNS,
  QUOTED_BREAKS,
  REGISTER,
  ROW_STARTS,
  SEPARATOR_BITS,
  TEXT,
} from '../memory-map.js';
import type { Compiled, Runtime } from '../wasm/runtime.js';
import {
  FEATURES,
  generateScan,
  GROUP_BYTES,
  QUOTED_BREAKS_BYTES,
  type ScanSpec,
} from './scan-code.js';

export interface ScannedBlock extends BlockSize {
  readonly bytes: Buffer;
  /** The position of its first byte. */
  readonly origin: number;
  /** The rows in which something follows a closing quote, in rising order. */
  readonly irregular: readonly number[];
}

/** No delimiter, quote, space or line break. */
const FILLER = 0xff;
const ESTIMATED_BYTES = 1024;

/** Runs the first pass, and holds its result for one block at a time. */
export class Scanner {
  readonly input: ParserInput;
  readonly #runtime: Runtime;
  readonly #dialect: Pick<ScanSpec, 'delimiter' | 'padded'>;
  readonly #rowStarts: Int32Array;
  readonly #separators = new Int32Array(LIMITS.columns + 2);
  /** By the features that each deals with. */
  readonly #passes: Compiled[] = [];
  /** A block most likely has the features of those before it. */
  #features: number | undefined;
  #current: ScannedBlock | undefined;

  constructor(runtime: Runtime, { delimiter, padded = false }: Dialect) {
    const start = TEXT + INPUT_POSITION;
    const memory = runtime.bytes.subarray(start, start + MAX_BLOCK_BYTES);
    this.input = { memory, blockBytes: MAX_BLOCK_BYTES };
    this.#runtime = runtime;
    this.#dialect = { delimiter: delimiter.charCodeAt(0), padded };
    this.#rowStarts = runtime.int32.subarray(ROW_STARTS / 4);
  }

  holds(block: ScannedBlock): boolean {
    return block === this.#current;
  }

  /** Gives `undefined` for bytes that are too many, or whose last record does not end. */
  scan(bytes: Buffer): ScannedBlock | undefined {
    this.#current = undefined;
    if (bytes.length > MAX_BLOCK_BYTES) return undefined;
    const { uint8: memory, int32 } = this.#runtime;
    const isInPlace = bytes.buffer === memory.buffer;
    const origin = isInPlace ? bytes.byteOffset - TEXT : COPY_POSITION;
    if (!isInPlace) memory.set(bytes, TEXT + origin);

    // Whole groups are scanned. Blank lines before the block and filler after it make up the rest.
    const end = origin + bytes.length;
    const first = (origin - 1) & -GROUP_BYTES;
    const last = (end + GROUP_BYTES) & -GROUP_BYTES;
    const rows =
      this.#withPadding(first, origin, end, last, () => this.#run(bytes, first, last)) - 1;
    if (rows < 0 || this.#rowStarts[rows] !== end) return undefined;
    // A last row with too few fields finds separators here, and stops looking.
    memory.fill(0xff, SEPARATOR_BITS + last / 8, SEPARATOR_BITS + (last + MAX_COLUMNS) / 8 + 16);

    const found = int32[REGISTER.features / 4]!;
    const counted = int32[REGISTER.lines / 4]! - (origin - first);
    const lines = found & FEATURES.crRuns ? countLines(bytes) : counted;
    const irregular = found & FEATURES.oddQuotes ? this.#irregularRows(first, last) : [];
    return (this.#current = { bytes, origin, rows, lines, irregular });
  }

  /** Where the fields of a row of the current block lie. The next call overwrites the answer. */
  fieldsOf(row: number): RecordFields {
    const { bytes, int32 } = this.#runtime;
    const { origin } = this.#current!;
    const separators = this.#separators;
    const start = this.#rowStarts[row]!;
    separators[0] = start - 1;
    let last = 0;
    for (let word = start >> 5, mask = -1 << start; ; word++, mask = -1) {
      for (let bits = int32[SEPARATOR_BITS / 4 + word]! & mask; bits !== 0; bits &= bits - 1) {
        const position = 32 * word + lowestBit(bits);
        // One field past the limit is enough to refuse the record; it takes in the others.
        if (last <= LIMITS.columns) last++;
        separators[last] = position;
        if (bytes[TEXT + position] !== this.#dialect.delimiter) {
          return { origin, separators, first: 0, last };
        }
      }
    }
  }

  /** The rows of the current block that have a line break within quotes. */
  *multilineRows(): Generator<number> {
    const { int32 } = this.#runtime;
    const end = QUOTED_BREAKS + int32[REGISTER.quotedBreaks / 4]!;
    let row = -1;
    for (let entry = QUOTED_BREAKS; entry < end; entry += QUOTED_BREAKS_BYTES) {
      for (let half = 0; half < 2; half++) {
        for (let bits = int32[entry / 4 + half]!; bits !== 0; bits &= bits - 1) {
          const position = int32[entry / 4 + 2]! + 32 * half + lowestBit(bits);
          if (position >= this.#rowStarts[row + 1]!) yield (row = this.#rowAt(position, row + 1));
        }
      }
    }
  }

  /** The row that holds a position, which is not before the row `first`. */
  #rowAt(position: number, first: number): number {
    let row = first;
    while (this.#rowStarts[row + 1]! <= position) row++;
    return row;
  }

  /** Runs the simplest pass that deals with all that the block holds. */
  #run(bytes: Buffer, first: number, last: number): number {
    const { quotes, crs, oddQuotes } = FEATURES;
    this.#features ??=
      (bytes.includes(BYTE.quote) ? quotes : 0) | (bytes.includes(BYTE.cr) ? crs : 0);
    for (let features = this.#features; ;) {
      const pass = (this.#passes[features] ??= this.#runtime.compile(generateScan, {
        ...this.#dialect,
        features,
        usualRows: usualRowsIn(bytes),
      }));
      const starts = pass(first, last);
      const found = this.#runtime.int32[REGISTER.features / 4]! & (quotes | crs | oddQuotes);
      if ((found & ~features) === 0) return starts;
      this.#features = features |= found;
    }
  }

  /** The bytes round a block may belong to other records, so they are put back. */
  #withPadding(first: number, start: number, end: number, last: number, run: () => number): number {
    const bytes = this.#runtime.uint8;
    const before = TEXT;
    const after = TEXT + GROUP_BYTES;
    bytes.copyWithin(before, TEXT + first, TEXT + start).fill(BYTE.lf, TEXT + first, TEXT + start);
    bytes.copyWithin(after, TEXT + end, TEXT + last).fill(FILLER, TEXT + end, TEXT + last);
    const starts = run();
    bytes.copyWithin(TEXT + first, before, before + start - first);
    bytes.copyWithin(TEXT + end, after, after + last - end);
    return starts;
  }

  #irregularRows(first: number, last: number): number[] {
    const { int32 } = this.#runtime;
    const rows: number[] = [];
    for (let word = first / 32, row = 0; word < last / 32; word++) {
      for (let bits = int32[IRREGULAR_BITS / 4 + word]!; bits !== 0; bits &= bits - 1) {
        row = this.#rowAt(32 * word + lowestBit(bits), row);
        if (rows.at(-1) !== row) rows.push(row);
      }
    }
    return rows;
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** As many rows as nearly every group has, going by the start of a block. */
function usualRowsIn(bytes: Buffer): number {
  const length = Math.min(bytes.length, ESTIMATED_BYTES);
  const mean = (countLines(bytes, 0, length) / length) * GROUP_BYTES;
  return Math.min(Math.ceil(1.15 * mean), 8) || 1;
}
