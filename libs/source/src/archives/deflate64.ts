/* Deflate64, which zlib cannot read. zip.js offers its decoder only for the entries of a whole zip. */
import { TransformStream } from 'node:stream/web';
import { configure, Reader, ZipReader } from '@zip.js/zip.js/index-native.js';
import { asBuffer } from './member.js';

/** All the output of one chunk is held at once, and may be 30,000 times as large. */
configure({ useWebWorkers: false, chunkSize: 8 * 1024 });

/** Unpacks the entry at an index of the zip's directory. */
export type Inflate64 = (index: number) => AsyncIterable<Buffer>;

/** `read` fills its bytes from an offset of the zip, and returns how many it got. */
export async function openDeflate64(
  size: number,
  read: (bytes: Uint8Array, offset: number) => number,
): Promise<Inflate64> {
  const reader = Object.assign(new Reader(undefined), {
    size,
    async readUint8Array(offset: number, length: number): Promise<Uint8Array> {
      // The reads are synchronous, so yield to the event loop for timers and signals.
      await new Promise(setImmediate);
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
      return bytes.subarray(0, read(bytes, offset));
    },
  });
  // No name is used as a path, so none is unsafe.
  const entries = await new ZipReader(reader, { filenameValidation: 'tolerant' }).getEntries();

  return async function* (index) {
    const entry = entries[index]!;
    if (entry.directory) return;
    let fail!: (error: unknown) => void;
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
      start: (controller) => void (fail = (error) => controller.error(error)),
    });
    entry.getData(writable).catch(fail);
    for await (const chunk of readable) yield asBuffer(chunk);
  };
}
