import { fileError, type RowBatch } from '@ledgerfold/core';
import { LineStitcher, RowReader } from '@ledgerfold/line-stitcher';
import { readRange } from '@ledgerfold/segment-splitter';
import type { CsvInput } from '@ledgerfold/source';
import { expiring } from './expiring.js';
import { Pacer } from './pacer.js';
import { loadParser, parserRecipe, type NoteOptions, type ParserChoice } from './parsers.js';

/** A chunk stays in the processor's cache. */
const DEFAULT_READ_BYTES = 256 * 1024;

const PAUSE_EVERY_MS = 10;

interface RowsOptions extends ParserChoice, NoteOptions {
  readonly bufferSize?: number;
  /** Reads into the parser's memory, which is faster. A batch may then throw once the next is asked for. */
  readonly inPlace?: boolean;
}

/** Yields an input's rows in order, in this process. A batch may be kept, and read at any time. */
export async function* readRows(
  { name, data, dialect, firstLine, head }: CsvInput,
  options: RowsOptions = {},
): AsyncGenerator<RowBatch> {
  const { bufferSize = DEFAULT_READ_BYTES, inPlace, onNote } = options;
  const parser = await loadParser({ dialect, ...parserRecipe(options) });
  // A parser that is asked for its note or its input reserves memory, which a small file never needs.
  if (onNote && parser.note) onNote(parser.note);
  const memory = inPlace && !head?.isWhole && 'file' in data ? parser.input?.memory : undefined;
  const stitcher = new LineStitcher(dialect, { memory });
  const reader = new RowReader(parser, firstLine, {
    push: (chunk: Buffer) => (memory ? stitcher.push(chunk) : stitcher.pushCopy(chunk)),
    end: () => stitcher.end(),
  });
  const chunks =
    'file' in data ? readRange(data.file, data.range, { bufferSize, into: memory }) : data.chunks;
  try {
    const pacer = new Pacer(PAUSE_EVERY_MS);
    for await (const chunk of chunks) {
      for await (const rows of reader.push(chunk)) yield* memory ? expiring(rows) : [rows];
      if (pacer.isDue) await pacer.pause();
    }
    yield* reader.end();
  } catch (error) {
    throw fileError(error, name);
  }
}
