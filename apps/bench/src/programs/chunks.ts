import { closeSync, openSync, readSync } from 'node:fs';

/** lib.es2023 does not declare it. */
declare const WebAssembly: { Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer } };

const WASM_PAGE = 64 * 1024;

/** Page-aligned, unlike a plain Buffer, into which some processors copy several times slower. */
function alignedBuffer(size: number): Buffer {
  const memory = new WebAssembly.Memory({ initial: Math.ceil(size / WASM_PAGE) });
  return Buffer.from(memory.buffer, 0, size);
}

/** A whole file, in chunks that each overwrite the one before. */
export function* chunksOf(file: string, size: number): Generator<Buffer> {
  const buffer = alignedBuffer(size);
  const descriptor = openSync(file, 'r');
  try {
    for (let length; (length = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

export function countBytes(file: string, size: number): number {
  let bytes = 0;
  for (const chunk of chunksOf(file, size)) bytes += chunk.length;
  return bytes;
}
