import { LineStitcher } from '@ledgerfold/line-stitcher';
import type { Folded, Recipe } from './fold.js';
import { loadParser, type NoteOptions } from './parsers.js';
import { openFold, SegmentReducer } from './segment-reducer.js';

/** Folds an unsplittable input in this process. Error lines are relative, as in `foldFile`. */
export async function* foldStream<Result>(
  chunks: AsyncIterable<Buffer>,
  recipe: Recipe,
  { onNote }: NoteOptions,
  afterChunk: () => void,
): AsyncGenerator<Folded<Result>> {
  const parser = await loadParser(recipe);
  if (parser.note) onNote?.(parser.note);
  const stitcher = new LineStitcher(recipe.dialect, parser.input);
  const reducer = new SegmentReducer(parser, await openFold<Result>(recipe), stitcher);
  for await (const chunk of chunks) {
    for (const portion of reducer.portionsOf(chunk)) {
      await reducer.push(portion);
      if (reducer.isFull) yield reducer.take();
    }
    afterChunk();
  }
  await reducer.end();
  if (!reducer.isEmpty) yield reducer.take();
}
