import { BYTE, type RowBatch } from '@ledgerfold/core';
import type { Step, StepReader } from '@ledgerfold/ledger';
import { createBufferParser, type BufferParser } from '@ledgerfold/parser-buffer';
import type { Ends } from './ends.js';

const FIRST_DEPTH = 8 * 1024;

/** Each round reads as much as all those before it, up to this. It bounds the memory of a parse. */
const MOST_AT_ONCE = 2 * 2 ** 20;

/** How many lines near a cut are tried, and how much of the text after each is parsed. */
const CUT_TRIES = 50;
const CUT_BYTES = 4096;

/** The steps that have been read at one end of a file, in the file's order. */
export interface Side {
  readonly byKey: Map<string, Step[]>;
  earliest: number;
  latest: number;
}

/**
 * Reads a ledger from both ends towards its middle. What a round reads depends on the ledger's
 * bytes alone, and not on how they were stored or cut into segments.
 */
export class InwardReader {
  readonly head: Side = { byKey: new Map(), earliest: Infinity, latest: -Infinity };
  /** Its lines are 0 or less, counted back from the end of the file, until it is `isWhole`. */
  readonly tail: Side = { byKey: new Map(), earliest: Infinity, latest: -Infinity };
  /** How far it has got from each end, in bytes. */
  depth = 0;
  readonly #ends: Ends;
  readonly #steps: StepReader;
  readonly #parser: BufferParser;
  readonly #unread: { start: number; end: number };
  #nextLine: number;
  #tailLines = 0;

  constructor(ends: Ends, steps: StepReader) {
    this.#ends = ends;
    this.#steps = steps;
    this.#parser = createBufferParser(ends.input.dialect);
    this.#unread = { start: 0, end: ends.size };
    this.#nextLine = ends.input.firstLine;
  }

  get size(): number {
    return this.#ends.size;
  }

  get isWhole(): boolean {
    return this.#unread.start === this.#unread.end;
  }

  /** The file's line for that of a step, if it is known. */
  lineOf({ line }: Step): number | undefined {
    if (line > 0) return line;
    return this.isWhole ? this.#nextLine + this.#tailLines + line : undefined;
  }

  /** Reads the next round, and keeps the steps of the keys that are wanted. */
  advance(isWanted: (key: string) => boolean): void {
    const { size } = this.#ends;
    const unread = this.#unread;
    this.depth += Math.min(this.depth || FIRST_DEPTH, MOST_AT_ONCE);
    const meets = 2 * this.depth >= size;

    const first = this.#ends.read(unread.start, meets ? unread.end : this.depth);
    const headBytes = meets ? first.length : this.#cutNearEnd(first);
    const [head] = this.#parser.parse(first.subarray(0, headBytes), this.#nextLine);
    this.#keep(head, this.head, 0, isWanted);
    this.#nextLine = head.nextLine;
    unread.start += headBytes;
    if (meets) return;

    const last = this.#ends.read(size - this.depth, unread.end);
    const tailBytes = last.length - this.#cutNearStart(last);
    const [tail] = this.#parser.parse(last.subarray(last.length - tailBytes), 1);
    this.#tailLines += tail.nextLine - 1;
    // A last line with no line ending is not among those, and becomes line 0.
    this.#keep(tail, this.tail, this.#tailLines + 1, isWanted);
    unread.end -= tailBytes;
  }

  #keep(rows: RowBatch, side: Side, linesBack: number, isWanted: (key: string) => boolean): void {
    const found = new Map<string, Step[]>();
    for (let row = 0; row < rows.length; row++) {
      // The outer rows show which times the side covers, whatever their keys.
      const isOuter = row < 2 || row >= rows.length - 2;
      for (const step of this.#steps.read(rows, row, isOuter ? undefined : isWanted)) {
        side.earliest = Math.min(side.earliest, step.time);
        side.latest = Math.max(side.latest, step.time);
        if (!isWanted(step.key)) continue;
        if (!found.has(step.key)) found.set(step.key, []);
        found.get(step.key)!.push({ ...step, line: step.line - linesBack });
      }
    }
    for (const [key, steps] of found) {
      const known = side.byKey.get(key) ?? [];
      side.byKey.set(key, side === this.head ? known.concat(steps) : steps.concat(known));
    }
  }

  #cutNearEnd(bytes: Buffer): number {
    const from = bytes.length - Math.min(2 * CUT_BYTES, bytes.length >> 2);
    const cut = from + this.#cutNearStart(bytes.subarray(from));
    return cut < bytes.length ? cut : 0;
  }

  /** The start of a row, or else the end. A line break may be within quotes, so a row must follow it. */
  #cutNearStart(bytes: Buffer): number {
    const lineBreak = bytes.includes(BYTE.lf) ? BYTE.lf : BYTE.cr;
    for (let tries = 0, at = 0; tries < CUT_TRIES; tries++) {
      at = bytes.indexOf(lineBreak, at) + 1;
      if (at === 0) break;
      const [rows] = this.#parser.parse(bytes.subarray(at, at + CUT_BYTES), 1);
      if (rows.length > 0 && this.#steps.isRow(rows, 0)) return at;
    }
    return bytes.length;
  }
}
