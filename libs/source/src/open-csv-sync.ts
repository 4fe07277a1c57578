import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { doubleQuotes, findTable, type Table, type TableOptions } from '@ledgerfold/dialect';
import { assertText, containerOf, notCsv, SIGNATURE_BYTES } from './formats.js';
import { headOf, HEAD_LENGTHS, isNoHeader } from './head.js';
import type { CsvInput } from './open-table.js';
import { encodingOf, type TextOptions } from './open-text.js';
import { badSource, kindOf } from './sources.js';

/** A table that is in memory, with its data records in UTF-8. */
export type WholeCsv = Omit<CsvInput, 'name' | 'data' | 'close'> & { readonly bytes: Buffer };

const CALL_READ_CSV = 'Pass the bytes to readCsv.';

/** Finds the table in a text, or in bytes that are not compressed, with no waiting. */
export function openCsvSync(
  content: string | Uint8Array | ArrayBuffer,
  options: TableOptions & TextOptions = {},
): WholeCsv {
  const { text, encoding } = decoded(content, options.encoding);
  assertText(text.subarray(0, SIGNATURE_BYTES));
  const bytes = doubleQuotes(text, options);
  const { start, detected, ...table } = tableIn(bytes, options);
  return {
    ...table,
    firstLine: start.line,
    detected: [...(encoding ? [encoding] : []), ...detected],
    bytes: bytes.subarray(start.offset),
  };
}

function tableIn(bytes: Buffer, options: TableOptions): Table {
  try {
    return findTable(headOf(bytes, HEAD_LENGTHS.usual), options);
  } catch (error) {
    if (!isNoHeader(error)) throw error;
    return findTable(headOf(bytes, HEAD_LENGTHS.longest), options);
  }
}

function decoded(
  content: string | Uint8Array | ArrayBuffer,
  given: string | undefined,
): { text: Buffer; encoding?: string } {
  if (typeof content === 'string') return { text: Buffer.from(content.replace(/^\ufeff/, '')) };
  const bytes = bufferOf(content);
  const start = bytes.subarray(0, SIGNATURE_BYTES);
  const container = containerOf(start);
  if (container) throw notCsv(`a ${container} file`, CALL_READ_CSV);
  const { name, bomLength } = encodingOf(start, given);
  if (name === undefined) return { text: bytes.subarray(bomLength) };
  const decoder = decoderOf(name);
  // Unless it streams, some versions of Node read windows-1252 as ISO 8859-1.
  const text = decoder.decode(bytes.subarray(bomLength), { stream: true }) + decoder.decode();
  return { text: Buffer.from(text), encoding: name };
}

function bufferOf(content: Uint8Array | ArrayBuffer): Buffer {
  if (content instanceof ArrayBuffer) return Buffer.from(content);
  if (ArrayBuffer.isView(content)) {
    return Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  }
  const remedy = 'Pass a string or bytes, or call readCsv for a file or a stream.';
  throw badSource(`${kindOf(content)} cannot be parsed at once`, remedy);
}

/** iconv-lite knows more encodings, but is loaded on demand, which takes an `await`. */
function decoderOf(name: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(name.replace(' ', ''));
  } catch {
    throw new LedgerfoldError({
      code: 'USAGE_ENCODING',
      reason: `${quoted(name)} is not an encoding that TextDecoder knows`,
      remedy: `Give a name such as windows-1252, shift_jis or utf-16le. ${CALL_READ_CSV}`,
    });
  }
}
