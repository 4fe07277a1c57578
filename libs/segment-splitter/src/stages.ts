import { Duplex, Readable } from 'node:stream';
import { fileVersion, type FileVersion } from './file-version.js';
import { readRange, type RangeOptions } from './read-range.js';
import { splitRange, type ByteRange, type SplitOptions } from './split.js';

export interface Segment extends ByteRange {
  readonly file: FileVersion;
}

/** A source stream of the `Segment`s of a file. */
export function splitSegments(path: string, options?: SplitOptions): Readable {
  function* segments(): Generator<Segment> {
    const file = fileVersion(path);
    for (const range of splitRange({ start: 0, end: file.size }, options)) yield { file, ...range };
  }
  return Readable.from(segments());
}

/** A stream stage: `Segment`s in, their bytes out. */
export function readSegments({ bufferSize }: Pick<RangeOptions, 'bufferSize'> = {}): Duplex {
  return Duplex.from(async function* (segments: AsyncIterable<Segment>) {
    for await (const segment of segments) {
      for (const chunk of readRange(segment.file, segment, { bufferSize }))
        yield Buffer.from(chunk);
    }
  });
}
