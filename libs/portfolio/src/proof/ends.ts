/* Gives the bytes near the two ends of a ledger, alike for a file and for a stream. */
import type { CsvInput, StreamData } from '@ledgerfold/source';
import { readBytes } from '../read-bytes.js';

export interface Ends {
  /** The input to fold. A stream's ends are known only once it has been read through this. */
  readonly input: CsvInput;
  readonly size: number;
  /** The range must lie within the reach of an end, unless the two reaches meet. */
  read(start: number, end: number): Buffer;
}

export function endsOf(input: CsvInput, reach: number): Ends {
  const { data } = input;
  if (!('file' in data)) return new StreamEnds(input, data, reach);
  const size = data.range.end - data.range.start;
  return { input, size, read: (start, end) => readBytes(data, start, end) };
}

class StreamEnds implements Ends {
  readonly input: CsvInput;
  size = 0;
  readonly #reach: number;
  /** It grows to twice the reach. From then on, its second half is a ring of the latest bytes. */
  #kept = Buffer.alloc(0);

  constructor(input: CsvInput, data: StreamData, reach: number) {
    const chunks = this.#keeping(data.chunks);
    this.input = { ...input, data: { ...data, chunks } };
    this.#reach = reach;
  }

  read(start: number, end: number): Buffer {
    return Buffer.concat([...this.#placesOf(start, end)]);
  }

  async *#keeping(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      const start = this.size;
      this.size += chunk.length;
      if (this.#kept.length < Math.min(this.size, 2 * this.#reach)) {
        const grown = Buffer.allocUnsafe(Math.min(4 * this.size, 2 * this.#reach));
        this.#kept.copy(grown);
        this.#kept = grown;
      }
      let copied = 0;
      for (const place of this.#placesOf(start, this.size)) copied += chunk.copy(place, 0, copied);
      yield chunk;
    }
  }

  *#placesOf(start: number, end: number): Generator<Buffer> {
    const reach = this.#reach;
    while (start < end) {
      const at = start < reach ? start : reach + (start % reach);
      const length = Math.min(end - start, 2 * reach - at);
      yield this.#kept.subarray(at, at + length);
      start += length;
    }
  }
}
