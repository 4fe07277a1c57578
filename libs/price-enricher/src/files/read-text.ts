import { readFile } from 'node:fs/promises';
import { fileError, LedgerfoldError } from '@ledgerfold/core';
import { detectEncoding } from '@ledgerfold/dialect';

/** Reads a UTF-8 or UTF-16 file. It is opened only once, so it may be a pipe. */
export async function readText(file: string, remedyIfMissing: string): Promise<string> {
  const bytes = await readFile(file).catch((cause: unknown) => {
    const error = fileError(cause, file);
    if (!(error instanceof LedgerfoldError && error.code === 'FILE_NOT_FOUND')) throw error;
    throw new LedgerfoldError({ ...error.fault, remedy: remedyIfMissing }, { cause });
  });
  const encoding = detectEncoding(bytes)?.name ?? 'UTF-8';
  if (encoding.startsWith('UTF-32')) {
    throw new LedgerfoldError({
      code: 'PRICE_FILE_BAD_ENCODING',
      reason: `the file is in ${encoding}`,
      remedy: 'Save it as UTF-8.',
      file,
    });
  }
  return new TextDecoder(encoding.replace(' ', '')).decode(bytes);
}
