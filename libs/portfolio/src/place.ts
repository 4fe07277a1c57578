import type { CsvInput, FileData } from '@ledgerfold/source';

/** Where some whole records lie in a file. */
export interface Place {
  readonly start: number;
  readonly end: number;
  readonly firstLine: number;
}

/** The input must be a plain file. */
export function narrowedTo(input: CsvInput, { firstLine, ...range }: Place): CsvInput {
  return { ...input, firstLine, data: { file: (input.data as FileData).file, range } };
}
