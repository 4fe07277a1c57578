import { setImmediate } from 'node:timers/promises';
import { fileError } from '@ledgerfold/core';
import { readRange } from '@ledgerfold/segment-splitter';
import type { FileData, StreamData } from '@ledgerfold/source';
import { readBytes } from '../read-bytes.js';
import type { SeenLedger } from './seen-ledger.js';

export type Chunks = AsyncIterable<Buffer>;

/** Some of the data of a ledger that has a `size`. */
export function bytesOf(seen: SeenLedger, start: number, end: number): Buffer {
  if (seen.bytes) return seen.bytes.subarray(start, end);
  return readBytes(seen.ledger.input.data as FileData, start, end);
}

/**
 * Gives the data of each ledger to `read`, which may stop early. They must be in the order in which
 * they were found, so that an archive is opened once for all its members.
 */
export async function readAgain(
  ledgers: readonly SeenLedger[],
  read: (seen: SeenLedger, chunks: Chunks) => Promise<void>,
  signal: AbortSignal | undefined,
): Promise<void> {
  let next = 0;
  while (next < ledgers.length) {
    const seen = ledgers[next]!;
    try {
      if (seen.size !== undefined) await read(ledgers[next++]!, chunksOf(seen, signal));
      else next = await readTables(ledgers, next, read, signal);
    } catch (error) {
      throw signal?.aborted ? signal.reason : fileError(error, seen.name);
    }
  }
}

/** Reads the ledgers from `next` on that lie in one stored file, and returns the next after them. */
async function readTables(
  ledgers: readonly SeenLedger[],
  next: number,
  read: (seen: SeenLedger, chunks: Chunks) => Promise<void>,
  signal: AbortSignal | undefined,
): Promise<number> {
  const { reopen } = ledgers[next]!;
  for await (const { name, data } of reopen!()) {
    signal?.throwIfAborted();
    if (name !== ledgers[next]!.name) continue;
    await read(ledgers[next++]!, (data as StreamData).chunks);
    if (ledgers[next]?.reopen !== reopen) return next;
  }
  throw new Error(`${ledgers[next]!.name} was not found again`);
}

/** Each chunk overwrites the one before. */
async function* chunksOf(seen: SeenLedger, signal: AbortSignal | undefined): Chunks {
  if (seen.bytes) return yield seen.bytes;
  const { file, range } = seen.ledger.input.data as FileData;
  for (const chunk of readRange(file, range)) {
    yield chunk;
    // The reads are synchronous, so yield to the event loop for timers and signals.
    await setImmediate();
    signal?.throwIfAborted();
  }
}
