/* A run opens its sources one by one, after some waiting. Until then their streams must keep their data. */
import type { Readable } from 'node:stream';
import type { Source } from './sources.js';

/** The streams that had given their data to another reader when they were first seen. */
const spent = new WeakSet<object>();
const held = new WeakSet<object>();

function ignore(): void {}

function isNodeStream(source: unknown): source is Readable {
  return typeof (source as Partial<Readable> | undefined)?.unpipe === 'function';
}

/**
 * Stops the Node streams among some sources from flowing, as one with a `data` listener would. Call
 * it before any `await`. The function that it returns ends all their streams, read or not.
 */
export function holdStreams(sources: Source | readonly Source[]): () => void {
  const all = [sources].flat();
  for (const stream of all.filter(isNodeStream)) {
    if (held.has(stream)) continue;
    held.add(stream);
    if (stream.readableFlowing && stream.readableDidRead) spent.add(stream);
    // A reader gets the error from its iterator. Until its turn, that must not end the process.
    stream.on('readable', ignore).on('error', ignore);
  }
  return () => all.forEach(endStream);
}

/** Holds the streams among some sources until `read` has settled, and then ends them. */
export async function withStreamsHeld<Result>(
  sources: Source | readonly Source[],
  read: (sources: readonly Source[]) => Promise<Result>,
): Promise<Result> {
  const endStreams = holdStreams(sources);
  try {
    return await read([sources].flat());
  } finally {
    endStreams();
  }
}

export function isSpent(source: object): boolean {
  if (isNodeStream(source))
    return spent.has(source) || (source.readableEnded && source.readableDidRead);
  return 'locked' in source && source.locked === true;
}

/** To destroy a server's request would close the socket, on which the server may still answer. */
export function endStream(source: unknown): void {
  if (typeof source !== 'object') return;
  if (source instanceof ReadableStream && !source.locked) source.cancel().catch(ignore);
  if (!isNodeStream(source)) return;
  const isRequest = 'httpVersion' in source && 'method' in source && source.method !== null;
  if (isRequest) source.off('readable', ignore);
  else source.destroy();
}
