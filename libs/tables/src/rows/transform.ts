import { PassThrough, Transform, type TransformCallback } from 'node:stream';
import type { Columns } from './column-types.js';
import { readCsv, type ReadCsvOptions } from './read-csv.js';

/** `readCsv` as a stream for `pipeline`: bytes or text in, and one object for each row out. */
export function csvTransform(options: ReadCsvOptions<Columns | undefined> = {}): Transform {
  return new CsvTransform(options);
}

/** `readCsv` pulls its input and a transform is pushed it, so the two meet in a `PassThrough`. */
class CsvTransform extends Transform {
  readonly #input = new PassThrough({ decodeStrings: false, objectMode: true, highWaterMark: 1 });
  readonly #reading: Promise<void>;
  #resume: (() => void) | undefined;

  constructor(options: ReadCsvOptions<Columns | undefined>) {
    super({ readableObjectMode: true, decodeStrings: false, signal: options.signal });
    const chunks = this.#input.iterator({ destroyOnReturn: false });
    this.#reading = this.#pushAll(readCsv(chunks, options).batches()).catch(
      (error: Error) => void this.destroy(error),
    );
  }

  override _transform(chunk: Buffer | string, _encoding: string, done: TransformCallback): void {
    // The writer may reuse its chunk once `done` is called.
    this.#input.write(typeof chunk === 'string' ? chunk : Buffer.from(chunk), () => done());
  }

  override _flush(done: TransformCallback): void {
    this.#input.end();
    void this.#reading.then(() => done());
  }

  override _read(size: number): void {
    this.#resume?.();
    super._read(size);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#input.destroy();
    this.#resume?.();
    done(error);
  }

  async #pushAll(batches: AsyncIterable<readonly unknown[]>): Promise<void> {
    for await (const rows of batches) {
      for (const row of rows) {
        if (this.destroyed) return;
        if (!this.push(row)) await new Promise<void>((resolve) => (this.#resume = resolve));
      }
    }
    // An archive may have bytes after its last table.
    this.#input.resume();
  }
}
