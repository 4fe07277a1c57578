import { fileError, LedgerfoldError } from '@ledgerfold/core';
import type { CsvInput } from '@ledgerfold/source';
import { foldFile, type FileOptions } from './fold-file.js';
import { foldStream } from './fold-stream.js';
import type { Piece, Recipe } from './fold.js';
import { parserRecipe, type ParserChoice } from './parsers.js';
import { moduleOf } from './row-reducer.js';

export interface FoldOptions extends ParserChoice, FileOptions {
  /** A module whose default export is a `FoldFactory`. */
  readonly reducer: URL;
  /** Must be plain JSON, since it is sent to other processes. */
  readonly reducerOptions?: unknown;
  /** Called with the number of stored bytes processed since the last call. */
  readonly onProgress?: (bytes: number) => void;
}

/**
 * Yields an input's partials in order, with every record in exactly one. They are valid only if the
 * iteration ends without an error. The error thrown is the first one in the input.
 */
export async function* foldCsv<Result>(
  input: CsvInput,
  options: FoldOptions,
): AsyncGenerator<Piece<Result>> {
  const { data, dialect, header } = input;
  const { reducer, reducerOptions, onProgress, signal } = options;
  const recipe: Recipe = {
    dialect,
    header,
    ...parserRecipe(options),
    reducer: moduleOf(reducer),
    reducerOptions,
  };

  let bytesReported = 0;
  const folds =
    'file' in data
      ? foldFile<Result>(data.file, data.range, recipe, options)
      : foldStream<Result>(data.chunks, recipe, options, () => {
          signal?.throwIfAborted();
          onProgress?.(data.bytesRead() - bytesReported);
          bytesReported = data.bytesRead();
        });

  let { firstLine } = input;
  try {
    for await (const folded of folds) {
      if ('file' in data) onProgress?.(folded.bytes);
      yield { ...folded, firstLine };
      firstLine += folded.lines;
    }
  } catch (error) {
    throw fileError(withAbsoluteLine(firstLine, error), input.name);
  }
}

function withAbsoluteLine(firstLine: number, error: unknown): unknown {
  if (!(error instanceof LedgerfoldError) || error.fault.file) return error;
  return error.fault.line ? error.at({ line: error.fault.line + firstLine - 1 }) : error;
}
