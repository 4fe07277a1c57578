/*
 * Node 20 has no zstd, so this runs the reference decoder as WebAssembly. That verifies checksums,
 * and refuses a window of more than 128 MiB. zstddec's own loop does not look at the decoder's error
 * codes, so only its module is used, and the package's version is pinned.
 */
import { LedgerfoldError } from '@ledgerfold/core';
import { ZSTDDecoder } from 'zstddec/stream';
import { CUT_OFF, damaged, notCsv, UNPACK } from '../formats.js';

/** The functions of zstd.h. Pointers are offsets into `memory`. */
interface Libzstd {
  readonly memory: { readonly buffer: ArrayBuffer };
  malloc(bytes: number): number;
  free(pointer: number): void;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  /** Returns 0 at the end of a frame, and an error's code as a negative number. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

declare const WebAssembly: { Memory: new (size: { initial: number }) => unknown };

const BUFFER_BYTES = 256 * 1024;
/** `ZSTD_inBuffer` and `ZSTD_outBuffer` are three 32-bit words: a pointer, a size and a position. */
const STRUCT_WORDS = 3;
const POSITION = 2;

/** From zstd_errors.h. */
const ERROR = { unknownPrefix: 10, windowTooLarge: 16, wrongChecksum: 22, wrongDictionary: 32 };

let loading: Promise<Libzstd> | undefined;

/** Unpacks any number of frames, and passes over the skippable ones. */
export async function* unzstd(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const zstd = await (loading ??= load());
  const context = zstd.ZSTD_createDCtx();
  const [input, output] = [new HeapBuffer(zstd), new HeapBuffer(zstd)];
  let isWithinFrame = false;
  try {
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += BUFFER_BYTES) {
        const piece = chunk.subarray(start, start + BUFFER_BYTES);
        input.reset(piece.length).set(piece);
        // The decoder leaves a frame's last byte unread until it has written all of the frame.
        while (input.position < piece.length) {
          output.reset(BUFFER_BYTES);
          const result = zstd.ZSTD_decompressStream(context, output.struct, input.struct);
          if (result < 0) throw errorOf(-result);
          isWithinFrame = result > 0;
          if (output.position > 0) yield Buffer.from(output.view(output.position));
          // One piece may unpack to gigabytes, so let timers and signals run.
          await new Promise(setImmediate);
        }
      }
    }
    if (isWithinFrame) throw damaged('zstd', CUT_OFF);
  } finally {
    zstd.ZSTD_freeDCtx(context);
    for (const { struct } of [input, output]) zstd.free(struct);
  }
}

/** A buffer in the decoder's memory, which follows the struct that describes it. */
class HeapBuffer {
  readonly struct: number;
  readonly #zstd: Libzstd;
  readonly #data: number;

  constructor(zstd: Libzstd) {
    this.#zstd = zstd;
    this.struct = zstd.malloc(STRUCT_WORDS * 4 + BUFFER_BYTES);
    this.#data = this.struct + STRUCT_WORDS * 4;
  }

  get position(): number {
    return this.#words()[POSITION]!;
  }

  reset(size: number): Uint8Array {
    this.#words().set([this.#data, size, 0]);
    return this.view(size);
  }

  /** A view is valid only until the decoder runs again, since its memory may grow. */
  view(length: number): Uint8Array {
    return new Uint8Array(this.#zstd.memory.buffer, this.#data, length);
  }

  #words(): Uint32Array {
    return new Uint32Array(this.#zstd.memory.buffer, this.struct, STRUCT_WORDS);
  }
}

async function load(): Promise<Libzstd> {
  try {
    new WebAssembly.Memory({ initial: 1 });
  } catch {
    throw notCsv('compressed with zstd (which needs WebAssembly, and there is none)', UNPACK);
  }
  let exports: unknown;
  const decoder = new ZSTDDecoder();
  const init = decoder._init;
  decoder._init = (result) => {
    init(result);
    exports = result.instance.exports;
  };
  await decoder.init();
  return exports as Libzstd;
}

function errorOf(code: number): LedgerfoldError {
  switch (code) {
    case ERROR.windowTooLarge:
      return new LedgerfoldError({
        code: 'LIMIT_ZSTD_WINDOW',
        reason: 'this was compressed with a zstd window of more than the limit of 128 MiB',
        remedy: 'Unpack it first, with zstd -d --long=31.',
      });
    case ERROR.wrongDictionary:
      return notCsv('compressed with a zstd dictionary', UNPACK);
    case ERROR.wrongChecksum:
      return damaged('zstd', 'its checksum does not match');
    default:
      return damaged('zstd', code === ERROR.unknownPrefix ? 'data after its end' : 'invalid data');
  }
}
