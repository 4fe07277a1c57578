import { setImmediate } from 'node:timers/promises';
import { SegmentStitcher } from '@ledgerfold/line-stitcher';
import { readRange } from '@ledgerfold/segment-splitter';
import { faultOf } from './faults.js';
import type { Recipe } from './fold.js';
import { Folder } from './folder.js';
import type { SegmentJob, SegmentResult } from './job.js';

/** Reads block, so a runner pauses this often for messages and signals to be heard. */
const MILLISECONDS_BETWEEN_PAUSES = 2;

/** Runs jobs in this process, one at a time. The parent and its forks all run them this way. */
export class SegmentRunner {
  /** Kept from job to job, with all that its parser has learned. */
  #last: { recipe: string; folder: Folder } | undefined;
  #pausedAt = 0;

  async run(job: SegmentJob, signal?: AbortSignal): Promise<SegmentResult> {
    const folder = await this.#folderFor(job.recipe);
    const stitcher = new SegmentStitcher(job.recipe.dialect, job.startsInQuotes, folder.input);
    let end = job.range.start;
    try {
      for (const portion of portionsOf(job, folder)) {
        end += portion.length;
        await folder.add(stitcher.push(portion));
        if (folder.isFull || stitcher.isFull) break;
        await this.#pause(signal);
      }
      const body = folder.take();
      return { end, fragments: stitcher.end(), body };
    } catch (error) {
      await folder.reset();
      if (!stitcher.hasBody || signal?.aborted) throw error;
      return { end, fragments: stitcher.end(), body: { fault: faultOf(error) } };
    }
  }

  async #folderFor(recipe: Recipe): Promise<Folder> {
    const key = JSON.stringify(recipe);
    if (this.#last?.recipe !== key) this.#last = { recipe: key, folder: await Folder.open(recipe) };
    return this.#last.folder;
  }

  async #pause(signal?: AbortSignal): Promise<void> {
    if (Math.abs(Date.now() - this.#pausedAt) < MILLISECONDS_BETWEEN_PAUSES) return;
    await setImmediate();
    signal?.throwIfAborted();
    this.#pausedAt = Date.now();
  }
}

function* portionsOf({ file, range, bufferSize }: SegmentJob, folder: Folder): Generator<Buffer> {
  const chunks = readRange(file, range, { bufferSize, into: folder.input?.memory });
  for (const chunk of chunks) yield* folder.portionsOf(chunk);
}
