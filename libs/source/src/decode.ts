import { LedgerfoldError, quoted } from '@ledgerfold/core';
import iconv from 'iconv-lite';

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
