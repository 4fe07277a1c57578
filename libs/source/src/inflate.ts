import { once } from 'node:events';
import { createGunzip, createInflateRaw } from 'node:zlib';
import { CUT_OFF, damaged } from './formats.js';

/** Chunks are large, since each one costs a round trip to the thread pool. */
const OPTIONS = { chunkSize: 256 * 1024, highWaterMark: 1024 * 1024 };

/** Unpacks gzip, of any number of members, or the deflated data of a zip entry. */
export async function* inflate(
  chunks: AsyncIterable<Buffer>,
  container: 'gzip' | 'zip',
): AsyncGenerator<Buffer> {
  const inflater = container === 'gzip' ? createGunzip(OPTIONS) : createInflateRaw(OPTIONS);
  let length = 0;
  let lengthWithoutPadding = 0;

  async function feed(): Promise<void> {
    for await (const chunk of chunks) {
      const lastContent = chunk.findLastIndex((byte) => byte !== 0);
      if (lastContent >= 0) lengthWithoutPadding = length + lastContent + 1;
      length += chunk.length;
      if (inflater.destroyed) return;
      if (!inflater.write(chunk)) await once(inflater, 'drain');
    }
    inflater.end();
  }

  const fed = feed();
  fed.catch((error: Error) => inflater.destroy(error));
  try {
    yield* inflater.iterator({ destroyOnReturn: false });
    await fed;
    // zlib stops silently at a zero byte after a member, even if more data follows.
    if (inflater.bytesWritten < lengthWithoutPadding)
      throw damaged(container, 'data after its end');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    throw damaged(container, code === 'Z_BUF_ERROR' ? CUT_OFF : message);
  } finally {
    // An error, unlike a plain close, also ends a wait for 'drain'.
    inflater.on('error', () => undefined).destroy(new Error('closed'));
  }
}
