import { StringDecoder } from 'node:string_decoder';
import { TextDecoder } from 'node:util';

const PIECE_BYTES = 64 * 1024;

/** Decodes a part in small pieces. It is in UTF-8 or UTF-16, with or without a byte-order mark. */
export async function* decode(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: ((bytes: Buffer) => string) | undefined;
  let start: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = decoder ? chunk : (start = Buffer.concat([start, chunk]));
    if (!decoder && bytes.length < 2) continue;
    decoder ??= decoderFor(bytes);
    for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
      yield decoder(bytes.subarray(at, at + PIECE_BYTES));
    }
  }
}

/** XML begins with a byte-order mark or an ASCII character, so two bytes show its encoding. */
function decoderFor([first, second]: Buffer): (bytes: Buffer) => string {
  const isBigEndian = first === 0xfe || first === 0;
  if (isBigEndian || first === 0xff || second === 0) {
    const utf16 = new TextDecoder(isBigEndian ? 'utf-16be' : 'utf-16le');
    return (bytes) => utf16.decode(bytes, { stream: true });
  }
  // This is faster than a TextDecoder. The mark that it leaves is white space to the parser.
  const utf8 = new StringDecoder();
  return (bytes) => utf8.write(bytes);
}
