import { isAscii, isUtf8 } from 'node:buffer';
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import iconv from 'iconv-lite';
import type { Lookahead } from './lookahead.js';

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
  let buffered = '';
  for await (const chunk of chunks) {
    const text = buffered + decoder.write(chunk);
    // A lone high surrogate cannot be encoded as UTF-8, so it is kept for the next chunk.
    buffered = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    yield Buffer.from(text.slice(0, text.length - buffered.length));
  }
  yield Buffer.from(buffered + (decoder.end() ?? ''));
}

/** Warns of a file that is plainly UTF-8, since `--encoding` may have been meant for another. */
export async function encodingWarnings(bytes: Lookahead, encoding: string): Promise<string[]> {
  const head = (await bytes.peek(CHECKED_BYTES)).subarray(0, CHECKED_BYTES);
  const lines = head.length < CHECKED_BYTES ? head : head.subarray(0, head.lastIndexOf('\n') + 1);
  if (isAscii(lines) || lines.includes(0) || !isUtf8(lines)) return [];
  return [`it is read as ${encoding}, but looks like UTF-8, so names with accents may be garbled`];
}
