import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { fileError, LedgerfoldError } from '@ledgerfold/core';
import { openCsv, type CsvInput, type StreamData } from '@ledgerfold/source';

/** With these, any text is a table of one column that begins on its first line. */
const AS_LINES = { header: ['line'], delimiter: '\x1f' };

/** Reads a text file, which may be compressed. It is opened only once, so it may be a pipe. */
export async function readText(file: string, remedyIfMissing: string): Promise<string> {
  try {
    return await textOf(await readFile(file));
  } catch (error) {
    throw withRemedyIfMissing(fileError(error, file), remedyIfMissing, file);
  }
}

export function withRemedyIfMissing(error: unknown, remedy: string, file: string): unknown {
  if (!(error instanceof LedgerfoldError)) return error;
  if (error.code !== 'FILE_NOT_FOUND') return error.at({ file });
  return new LedgerfoldError({ ...error.fault, remedy }, { cause: error.cause });
}

/** Decompresses and decodes bytes as those of a ledger are. */
export async function textOf(bytes: Uint8Array): Promise<string> {
  const input = await openCsv(bytes, AS_LINES);
  try {
    return (await dataOf(input)).toString();
  } finally {
    await input.close();
  }
}

/** All that follows the header of a table that was opened from bytes, and is thus a stream. */
export function dataOf(input: CsvInput): Promise<Buffer> {
  return buffer((input.data as StreamData).chunks);
}
