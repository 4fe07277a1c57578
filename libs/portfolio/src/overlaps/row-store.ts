import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileError } from '@ledgerfold/core';
import { grouped } from '../grouped.js';

/** A line, and how often it was added. */
export type Entry = readonly [line: string, count: number];

const MAX_CHARACTERS = 4 * 2 ** 20;
const PARTITIONS = 256;

/** What is still too large after so many splits has one key, and cannot be split. */
const MAX_DEPTH = 3;

/** The text of a line before its first tab. */
export function keyOf(line: string): string {
  return line.slice(0, line.indexOf('\t'));
}

/**
 * Groups lines by their keys, in bounded memory. When it is full, it moves its lines to a temporary
 * file, in partitions by a hash of the key. Each partition is later grouped by a store of its own.
 */
export class RowStore {
  readonly #maxCharacters: number;
  readonly #depth: number;
  readonly #counts = new Map<string, number>();
  #characters = 0;
  #spill: SpillFile | undefined;

  constructor(maxCharacters: number = MAX_CHARACTERS, depth = 0) {
    this.#maxCharacters = maxCharacters;
    this.#depth = depth;
  }

  /** The line must hold no line break. */
  add(line: string, count = 1): void {
    const known = this.#counts.get(line) ?? 0;
    this.#counts.set(line, known + count);
    if (known === 0) this.#characters += line.length;
    if (this.#characters > this.#maxCharacters && this.#depth < MAX_DEPTH) this.#moveToFile();
  }

  /** Yields the groups of two or more different lines, some at a time. */
  *groups(): Generator<Entry[][]> {
    if (!this.#spill) {
      return yield grouped(this.#counts, ([line]) => keyOf(line)).filter(
        ({ length }) => length > 1,
      );
    }
    this.#moveToFile();
    for (const partition of this.#spill.partitions()) {
      const store = new RowStore(this.#maxCharacters, this.#depth + 1);
      try {
        for (const [line, count] of partition) store.add(line, count);
        yield* store.groups();
      } finally {
        store.close();
      }
    }
  }

  close(): void {
    this.#spill?.close();
  }

  #moveToFile(): void {
    try {
      this.#spill ??= new SpillFile();
      this.#spill.write(this.#counts, (line) => hashOf(keyOf(line), this.#depth) % PARTITIONS);
    } catch (error) {
      throw fileError(error, tmpdir());
    }
    this.#counts.clear();
    this.#characters = 0;
  }
}

class SpillFile {
  readonly #descriptor: number;
  /** The offset and the length of each block, by partition. */
  readonly #blocks = Array.from({ length: PARTITIONS }, (): number[] => []);
  #size = 0;

  constructor() {
    const path = join(tmpdir(), `ledgerfold-${crypto.randomUUID()}.rows`);
    this.#descriptor = openSync(path, 'wx+', 0o600);
    // Unlink it now, so that it is removed however the process ends.
    unlinkSync(path);
  }

  write(entries: Iterable<Entry>, partitionOf: (line: string) => number): void {
    const texts = this.#blocks.map(() => '');
    for (const [line, count] of entries) texts[partitionOf(line)] += `${count} ${line}\n`;
    texts.forEach((text, partition) => {
      if (text === '') return;
      const block = Buffer.from(text);
      writeFileSync(this.#descriptor, block);
      this.#blocks[partition]!.push(this.#size, block.length);
      this.#size += block.length;
    });
  }

  partitions(): Iterable<Entry>[] {
    return this.#blocks.filter(({ length }) => length > 0).map((blocks) => this.#read(blocks));
  }

  close(): void {
    closeSync(this.#descriptor);
  }

  *#read(blocks: readonly number[]): Generator<Entry> {
    for (let at = 0; at < blocks.length; at += 2) {
      const block = Buffer.allocUnsafe(blocks[at + 1]!);
      readSync(this.#descriptor, block, 0, block.length, blocks[at]!);
      for (const text of block.toString('utf8', 0, block.length - 1).split('\n')) {
        const space = text.indexOf(' ');
        yield [text.slice(space + 1), Number(text.slice(0, space))];
      }
    }
  }
}

/** FNV-1a. Each depth takes another byte of it, so that a partition splits again. */
function hashOf(key: string, depth: number): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return hash >>> (8 * depth);
}
