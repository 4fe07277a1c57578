import { isUtf8 } from 'node:buffer';
import { printable, type Fault, type FieldSpans } from '@ledgerfold/core';
import type { PlainRows, TableRow } from '@ledgerfold/dialect';
import type { Source } from '@ledgerfold/source';
import type { CsvOptions } from '../options.js';
import type { Table } from '../table.js';
import { batchReader } from './read-batches.js';
import type { RowWriter } from './table-reader.js';

/**
 * Yields the rows of some sources as lines of JSON, in UTF-8, with the keys in the header's order.
 * What a terminal would interpret is escaped.
 */
export function readJsonLines(
  sources: Source | readonly Source[],
  options: CsvOptions = {},
): AsyncGenerator<Buffer, void> {
  return batchReader(sources, options, async () => (table) => new JsonLineWriter(table))();
}

const LINE_END = Buffer.from('"}\n');

/** The first bytes, in UTF-8, of the characters beyond ASCII that `printable` escapes. */
const UNPRINTABLE_LEADS = [0xc2, 0xd8, 0xe2];

/** 1 for each byte that is copied as it is. Beyond ASCII, that needs the text to be valid. */
const IS_PLAIN_ASCII = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(byte < 0x80 && escaped(String.fromCharCode(byte)).length === 1),
);
const IS_PLAIN_UTF8 = IS_PLAIN_ASCII.map((isPlain, byte) =>
  byte < 0x80 ? isPlain : Number(!UNPRINTABLE_LEADS.includes(byte)),
);

/** A string's JSON, without its quotes. */
function escaped(text: string): string {
  return printable(JSON.stringify(text)).slice(1, -1);
}

/** The text between two values, also as words, which are copied four times as fast. */
interface Joint {
  readonly length: number;
  readonly words: Int32Array;
}

function jointOf(text: Buffer): Joint {
  const padded = Buffer.concat([text], 4 * Math.ceil(text.length / 4));
  const words = Int32Array.from({ length: padded.length / 4 }, (_, at) =>
    padded.readInt32LE(4 * at),
  );
  return { length: text.length, words };
}

class JsonLineWriter implements RowWriter<Buffer> {
  readonly #width: number;
  /** What comes before each value. */
  readonly #starts: readonly string[];
  /** Those of the columns in use, and then the end of the line. */
  readonly #joints: readonly Joint[];
  /** The room that a line needs besides its values. */
  readonly #jointBytes: number;
  #block: { spans: FieldSpans; isPlain: Uint8Array } | undefined;
  #output = Buffer.alloc(0);
  #length = 0;

  constructor({ rows: { shape } }: Table) {
    this.#width = shape.width;
    this.#starts = shape.keys.map((key, at) => `${at === 0 ? '{' : '",'}"${escaped(key)}":"`);
    const starts = this.#starts.slice(0, shape.used).map((start) => Buffer.from(start));
    this.#joints = [...starts, LINE_END].map(jointOf);
    this.#jointBytes = this.#joints.reduce((bytes, { words }) => bytes + words.byteLength, 0);
  }

  addRow({ values }: Pick<TableRow, 'values'>): Fault[] {
    const line = `${values.map((value, at) => this.#starts[at] + escaped(value)).join('')}"}\n`;
    this.#reserve(Buffer.byteLength(line));
    this.#length += this.#output.write(line, this.#length);
    return [];
  }

  addPlain({ spans, batch, from, to }: PlainRows): Fault[] {
    if (this.#block?.spans !== spans) {
      this.#block = { spans, isPlain: isUtf8(spans.bytes) ? IS_PLAIN_UTF8 : IS_PLAIN_ASCII };
    }
    for (let row = from; row < to; row++) {
      this.#reserve(spans.bytes.length + (to - row) * this.#jointBytes);
      row = this.#copyRows(spans, this.#block.isPlain, row, to);
      if (row === to) break;
      this.addRow({ values: batch.row(row).slice(0, this.#joints.length - 1) });
    }
    return [];
  }

  take(): Buffer | undefined {
    if (this.#length === 0) return undefined;
    const lines = this.#output.subarray(0, this.#length);
    this.#output = Buffer.alloc(0);
    this.#length = 0;
    return lines;
  }

  /** Returns the first row that has something to escape, or `to`. */
  #copyRows({ bytes, offsets }: FieldSpans, isPlain: Uint8Array, from: number, to: number): number {
    const output = this.#output;
    const view = new DataView(output.buffer, output.byteOffset, output.length);
    const joints = this.#joints;
    for (let row = from; row < to; row++) {
      let length = this.#length;
      for (let column = 0, span = 2 * this.#width * row; ; column++, span += 2) {
        const { words, length: jointLength } = joints[column]!;
        for (let at = 0; at < words.length; at++) view.setInt32(length + 4 * at, words[at]!, true);
        length += jointLength;
        if (column === joints.length - 1) break;
        const end = offsets[span + 1]!;
        if (end < 0) return row;
        for (let at = offsets[span]!; at < end; at++) {
          const byte = bytes[at]!;
          if (isPlain[byte] === 0) return row;
          output[length++] = byte;
        }
      }
      this.#length = length;
    }
    return to;
  }

  #reserve(bytes: number): void {
    if (this.#length + bytes <= this.#output.length) return;
    const needed = this.#length + bytes;
    const larger = Buffer.allocUnsafe(this.#length === 0 ? needed : 2 * needed);
    this.#output.copy(larger, 0, 0, this.#length);
    this.#output = larger;
  }
}
