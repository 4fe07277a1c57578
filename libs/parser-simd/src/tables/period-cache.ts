import { BUCKET, PERIOD_SLOT } from '../loop/sums.js';
import { PERIOD_BUCKETS } from '../memory-map.js';
import type { Runtime } from '../wasm/runtime.js';

const BUCKET_MS = 2 ** BUCKET.shift;

/** A period may have no end, so only the buckets within about a year of a time are written. */
const MAX_BUCKETS_AWAY = 512;

/** The buckets in which loop/sums.ts finds the period of a time. */
export class PeriodCache {
  readonly #runtime: Runtime;
  /** The addresses between which buckets are in use. Zeroing them all would touch every page. */
  #usedStart = Infinity;
  #usedEnd = 0;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  /** Has the times from `start` up to `end`, of which `time` is one, go to some cells. */
  add(time: number, start: number, end: number, cells: number): void {
    const { float64, int32 } = this.#runtime;
    const missed = Math.floor(time / BUCKET_MS);
    const first = Math.max(Math.floor(start / BUCKET_MS), missed - MAX_BUCKETS_AWAY);
    const last = Math.min(Math.floor((Math.ceil(end) - 1) / BUCKET_MS), missed + MAX_BUCKETS_AWAY);
    for (let bucket = first; bucket <= last; bucket++) {
      let slot = PERIOD_BUCKETS + (bucket & (BUCKET.count - 1)) * BUCKET.bytes;
      this.#usedStart = Math.min(this.#usedStart, slot);
      this.#usedEnd = Math.max(this.#usedEnd, slot + BUCKET.bytes);
      if (start > bucket * BUCKET_MS) {
        // The loop goes on to the second slot only for times after the first, which may be stale.
        if (float64[(slot + PERIOD_SLOT.end) / 8]! > start) {
          float64[(slot + PERIOD_SLOT.end) / 8] = -Infinity;
        }
        slot += PERIOD_SLOT.bytes;
      }
      float64[(slot + PERIOD_SLOT.start) / 8] = start;
      float64[(slot + PERIOD_SLOT.end) / 8] = end;
      int32[(slot + PERIOD_SLOT.cells) / 4] = cells;
    }
  }

  clear(): void {
    this.#runtime.uint8.fill(0, this.#usedStart, this.#usedEnd);
    this.#usedStart = Infinity;
    this.#usedEnd = 0;
  }
}
