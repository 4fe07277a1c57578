import type { CsvParser, ParserInput } from '@ledgerfold/core';
import { RowReader } from '@ledgerfold/line-stitcher';
import type { Fold, Folded, Recipe, FoldFactory } from './fold.js';
import { loadParser } from './parsers.js';

const SMALL_PORTION = 64 * 1024;

/** A parser and a fold, joined. Segments, seams and streams all go through one of these. */
export class Folder<Partial = unknown> {
  readonly #parser: CsvParser;
  readonly #createFold: () => Fold<Partial> | Promise<Fold<Partial>>;
  #fold!: Fold<Partial>;
  #reader!: RowReader;
  #bytes = 0;

  private constructor(parser: CsvParser, createFold: () => Fold<Partial> | Promise<Fold<Partial>>) {
    this.#parser = parser;
    this.#createFold = createFold;
  }

  static async open<Partial>(recipe: Recipe): Promise<Folder<Partial>> {
    const [parser, module] = await Promise.all([loadParser(recipe), import(recipe.reducer)]);
    const reducer: FoldFactory<Partial, unknown> = module.default;
    const folder = new Folder(parser, () => reducer(recipe.header, recipe.reducerOptions));
    await folder.reset();
    return folder;
  }

  get input(): ParserInput | undefined {
    return this.#parser.input;
  }

  get isEmpty(): boolean {
    return this.#bytes === 0;
  }

  get isFull(): boolean {
    return !this.isEmpty && (this.#fold.isFull ?? false);
  }

  /** Cuts a chunk into as much as should be added before `isFull` is asked again. */
  *portionsOf(chunk: Buffer): Generator<Buffer> {
    for (let start = 0; start < chunk.length;) {
      const end = this.#fold.wantsSmallBatches ? start + SMALL_PORTION : chunk.length;
      yield chunk.subarray(start, end);
      start = end;
    }
  }

  /** Its errors count lines from the last `take`. */
  async add(blocks: Iterable<Buffer>): Promise<void> {
    for await (const rows of this.#reader.read(this.#measured(blocks))) this.#fold.add(rows);
  }

  take(): Folded<Partial> {
    const folded = { bytes: this.#bytes, lines: this.#reader.line - 1, partial: this.#fold.take() };
    this.#restartCounts();
    return folded;
  }

  /** Starts again with a new fold, since an error may leave one in any state. */
  async reset(): Promise<void> {
    this.#fold = await this.#createFold();
    this.#restartCounts();
  }

  #restartCounts(): void {
    this.#reader = new RowReader(this.#parser);
    this.#bytes = 0;
  }

  *#measured(blocks: Iterable<Buffer>): Generator<Buffer> {
    for (const block of blocks) {
      this.#bytes += block.length;
      yield block;
    }
  }
}
