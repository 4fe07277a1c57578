import { isAscii, isUtf8 } from 'node:buffer';
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import iconv from 'iconv-lite';
import type { Lookahead } from './lookahead.js';
import { Utf8Encoder } from './utf8-encoder.js';

const CHECKED_BYTES = 2 ** 16;

export function assertEncoding(name: string): void {
  // iconv-lite also accepts base64 and hex, which are not character sets.
  if (!/^(?:base64|hex)$/i.test(name) && iconv.encodingExists(name)) return;
  throw new LedgerfoldError({
    code: 'USAGE_ENCODING',
    reason: `${quoted(name)} is not an encoding`,
    remedy: 'Give a name such as windows-1252, shift_jis or utf-16le.',
  });
}

export async function* toUtf8(
  chunks: AsyncIterable<Buffer>,
  encoding: string,
): AsyncGenerator<Buffer> {
  const decoder = iconv.getDecoder(encoding as iconv.Encoding);
  const encoder = new Utf8Encoder();
  for await (const chunk of chunks) yield encoder.write(decoder.write(chunk));
  yield encoder.end(decoder.end());
}

/** Warns of a file that is plainly UTF-8, since `--encoding` may have been meant for another. */
export async function encodingWarnings(bytes: Lookahead, encoding: string): Promise<string[]> {
  const head = (await bytes.peek(CHECKED_BYTES)).subarray(0, CHECKED_BYTES);
  const lines = head.length < CHECKED_BYTES ? head : head.subarray(0, head.lastIndexOf('\n') + 1);
  if (isAscii(lines) || lines.includes(0) || !isUtf8(lines)) return [];
  return [`it is read as ${encoding}, but looks like UTF-8, so names with accents may be garbled`];
}
