import { LineStitcher } from '@ledgerfold/line-stitcher';
import type { Folded, Recipe } from './fold.js';
import { Folder } from './folder.js';

/** Folds what cannot be split, in this process. An error counts its lines as in `foldFile`. */
export async function* foldStream<Partial>(
  chunks: AsyncIterable<Buffer>,
  recipe: Recipe,
  afterChunk: () => void,
): AsyncGenerator<Folded<Partial>> {
  const folder = await Folder.open<Partial>(recipe);
  const stitcher = new LineStitcher(recipe.dialect, folder.input);
  for await (const chunk of chunks) {
    for (const portion of folder.portionsOf(chunk)) {
      await folder.add(stitcher.push(portion));
      if (folder.isFull) yield folder.take();
    }
    afterChunk();
  }
  await folder.add(stitcher.end());
  if (!folder.isEmpty) yield folder.take();
}
