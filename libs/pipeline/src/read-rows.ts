import { setImmediate } from 'node:timers/promises';
import { fileError, type RowBatch } from '@ledgerfold/core';
import { LineStitcher, RowReader } from '@ledgerfold/line-stitcher';
import { readRange } from '@ledgerfold/segment-splitter';
import type { CsvInput } from '@ledgerfold/source';
import { loadParser, parserRecipe, type NoteOptions, type ParserChoice } from './parsers.js';

/** A chunk and its copy stay in the processor's cache. */
const DEFAULT_READ_BYTES = 256 * 1024;

/** Yields an input's rows in order, in this process. A batch may be kept, and read at any time. */
export async function* readRows(
  { name, data, dialect, firstLine, head }: CsvInput,
  options: ParserChoice & NoteOptions & { readonly bufferSize?: number } = {},
): AsyncGenerator<RowBatch> {
  const { bufferSize = DEFAULT_READ_BYTES, onNote } = options;
  const parser = await loadParser({ dialect, ...parserRecipe(options) });
  // To find its note, a parser may reserve memory that a small input never needs.
  if (!head?.isWhole && parser.note) onNote?.(parser.note);
  const stitcher = new LineStitcher(dialect);
  const reader = new RowReader(parser, firstLine, {
    push: (chunk: Buffer) => stitcher.pushCopy(chunk),
    end: () => stitcher.end(),
  });
  const chunks = 'file' in data ? readRange(data.file, data.range, { bufferSize }) : data.chunks;
  try {
    for await (const chunk of chunks) {
      yield* reader.push(chunk);
      // Reads of a file are synchronous, and would otherwise keep timers and sockets waiting.
      await setImmediate();
    }
    yield* reader.end();
  } catch (error) {
    throw fileError(error, name);
  }
}
