import { fileError, type RowBatch } from '@ledgerfold/core';
import { RowReader } from '@ledgerfold/line-stitcher';
import { readRange } from '@ledgerfold/segment-splitter';
import type { CsvInput } from '@ledgerfold/source';
import { loadParser, parserRecipe, type NoteOptions, type ParserChoice } from './parsers.js';

/** Yields an input's rows in order, in this process. Each batch invalidates the previous one. */
export async function* readRows(
  { name, data, dialect, firstLine }: CsvInput,
  options: ParserChoice & NoteOptions & { readonly bufferSize?: number } = {},
): AsyncGenerator<RowBatch> {
  const parser = await loadParser({ dialect, ...parserRecipe(options) });
  if (parser.note) options.onNote?.(parser.note);
  const reader = new RowReader(parser, firstLine);
  const chunks =
    'file' in data
      ? readRange(data.file, data.range, {
          bufferSize: options.bufferSize,
          into: parser.input?.memory,
        })
      : data.chunks;
  try {
    for await (const chunk of chunks) yield* reader.push(chunk);
    yield* reader.end();
  } catch (error) {
    throw fileError(error, name);
  }
}
