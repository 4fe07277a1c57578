import type { CsvParser } from '@ledgerfold/core';
import { SegmentStitcher } from '@ledgerfold/line-stitcher';
import { readRange } from '@ledgerfold/segment-splitter';
import { faultOf } from './faults.js';
import type { Fold, Recipe } from './fold.js';
import type { SegmentJob, SegmentResult } from './job.js';
import { Pacer } from './pacer.js';
import { loadParser } from './parsers.js';
import { openFold } from './reducers.js';
import { SegmentReducer } from './segment-reducer.js';

const MiB = 2 ** 20;

/** Runs jobs in this process, one at a time. The parent and its forks all run them this way. */
export class SegmentRunner {
  /** The parser and the fold are reused, with their caches, while jobs have the same settings. */
  #parser: { key: string; value: CsvParser } | undefined;
  #fold: { key: string; value: Fold<unknown> } | undefined;
  readonly #pacer: Pacer;

  constructor(pauseEveryMs: number) {
    this.#pacer = new Pacer(pauseEveryMs);
  }

  async run(job: SegmentJob, signal?: AbortSignal): Promise<SegmentResult> {
    const { file, range, recipe, startsInQuotes } = job;
    const parser = await this.#parserFor(recipe);
    const stitcher = new SegmentStitcher(recipe.dialect, startsInQuotes, parser.input);
    // The record that a segment leaves unfinished is one of its fragments.
    const body = { push: (chunk: Buffer) => stitcher.push(chunk), end: () => [] };
    const reducer = new SegmentReducer(parser, await this.#foldFor(recipe), body);
    const into = parser.input?.memory;
    // The code round each block costs as much whatever its size, so a read fills the parser's memory.
    const bufferSize = job.bufferSize ?? (into && Math.max(Math.floor(into.length / MiB), 1) * MiB);
    let end = range.start;
    const resultOf = (body: SegmentResult['body']): SegmentResult => ({
      ...{ end, fragments: stitcher.end(), body },
      ...(parser.note && { note: parser.note }),
    });

    try {
      for (const chunk of readRange(file, range, { bufferSize, into })) {
        for (const portion of reducer.portionsOf(chunk)) {
          end += portion.length;
          await reducer.push(portion);
          if (reducer.isFull || stitcher.isFull) return resultOf(reducer.take());
          if (this.#pacer.isDue) await this.#pacer.pause(signal);
        }
      }
      return resultOf(reducer.take());
    } catch (error) {
      // An error may leave a fold in any state.
      this.#fold = undefined;
      if (!stitcher.hasBody || signal?.aborted) throw error;
      return resultOf({ fault: faultOf(error) });
    }
  }

  async #parserFor(recipe: Recipe): Promise<CsvParser> {
    const key = JSON.stringify([recipe.parser, recipe.parserOptions, recipe.dialect]);
    if (this.#parser?.key !== key) this.#parser = { key, value: await loadParser(recipe) };
    return this.#parser.value;
  }

  async #foldFor(recipe: Recipe): Promise<Fold<unknown>> {
    const key = JSON.stringify(recipe);
    if (this.#fold?.key !== key) this.#fold = { key, value: await openFold(recipe) };
    return this.#fold.value;
  }
}
