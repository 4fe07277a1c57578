import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { fileError, LedgerfoldError } from '@ledgerfold/core';
import { openCsv, type CsvInput, type StreamData } from '@ledgerfold/source';

/** With these, any text is a table of one column that begins on its first line. */
const AS_LINES = { header: ['line'], delimiter: '\x1f' };

/** What Excel saves a CSV file in, in western Europe and the Americas. */
const EXCEL_ENCODING = 'Windows-1252';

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

/** The text of a price file, and its encoding if that had to be guessed. A workbook has no text. */
export async function decodePrices(
  bytes: Uint8Array,
): Promise<{ text: string; encoding?: string }> {
  try {
    const text = await textOf(bytes);
    if (!isInCodePage(text)) return { text };
    const decoded = await textOf(bytes, EXCEL_ENCODING);
    // A byte-order mark overrides the guess.
    return decoded === text ? { text } : { text: decoded, encoding: EXCEL_ENCODING };
  } catch (error) {
    // The reader of tables reports any fault.
    if (error instanceof LedgerfoldError) return { text: '' };
    throw error;
  }
}

/** One stray byte in a comment must not garble each `€` of a file that is otherwise UTF-8. */
function isInCodePage(text: string): boolean {
  const beyondAscii = text.match(/\P{ASCII}/gu) ?? [];
  return beyondAscii.filter((character) => character === '\ufffd').length > beyondAscii.length / 2;
}

/** Decompresses and decodes bytes as those of a ledger are. */
async function textOf(bytes: Uint8Array, encoding?: string): Promise<string> {
  const input = await openCsv(bytes, { ...AS_LINES, encoding });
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
