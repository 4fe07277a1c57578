import type { CsvParser } from '@ledgerfold/core';
import { BLOCK_BYTES, LineStitcher } from '@ledgerfold/line-stitcher';
import type { Folded, Recipe } from './fold.js';
import { loadParser, type NoteOptions } from './parsers.js';
import { openFold } from './reducers.js';
import { SegmentReducer } from './segment-reducer.js';

/** Folds an unsplittable input in this process. Error lines are relative, as in `foldFile`. */
export async function* foldStream<Result>(
  chunks: AsyncIterable<Buffer>,
  recipe: Recipe,
  { onNote }: NoteOptions,
  afterChunk: () => void,
): AsyncGenerator<Folded<Result>> {
  const parser = await loadParser(recipe);
  const fold = await openFold<Result>(recipe);
  let reducer: SegmentReducer<Result> | undefined;
  for await (const chunk of chunks) {
    reducer ??= new SegmentReducer(parser, fold, stitcherFor(parser, chunk, onNote));
    for (const portion of reducer.portionsOf(chunk)) {
      await reducer.push(portion);
      if (reducer.isFull) yield reducer.take();
    }
    afterChunk();
  }
  await reducer?.end();
  if (reducer && !reducer.isEmpty) yield reducer.take();
}

/** A parser reserves its memory when it is asked for it, which an archive of small files would repeat. */
function stitcherFor(parser: CsvParser, head: Buffer, onNote: NoteOptions['onNote']): LineStitcher {
  if (head.length < BLOCK_BYTES) return new LineStitcher(parser.dialect);
  if (parser.note) onNote?.(parser.note);
  return new LineStitcher(parser.dialect, parser.input);
}
