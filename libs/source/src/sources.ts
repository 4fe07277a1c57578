/* What a caller may pass as an input, and what it is called in messages. */
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { holdStreams } from './hold-streams.js';

/** A web stream. Its type in TypeScript's DOM library is not always an async iterable. */
interface WebStream {
  getReader(): { read(): Promise<{ done: boolean; value?: unknown }>; cancel(): Promise<void> };
}

/** Bytes, a Node stream, a web stream, or any async iterable of bytes or text. */
export type GivenData = Uint8Array | WebStream | AsyncIterable<Uint8Array | string>;

/** A string is a path, a folder, a pattern or `-`, and never the text of a CSV. */
export type Source = string | URL | ArrayBuffer | GivenData;

const PASS_A_SOURCE =
  'Pass a path, a file URL, bytes, a stream or an async iterable. Of a Response pass its body, and of a Blob its stream().';
const PASS_THE_BODY = 'Fetch it, and pass the body of the response.';

/** Turns a URL into its path, and other bytes into a `Uint8Array`. */
export function checkSource(source: Source): string | GivenData {
  if (source instanceof URL) {
    if (source.protocol === 'file:') return fileURLToPath(source);
    throw badSource(`a URL with ${quoted(source.protocol)} is no file`, PASS_THE_BODY);
  }
  if (typeof source === 'string') return checkPath(source);
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  if (ArrayBuffer.isView(source)) {
    return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  }
  if ('getReader' in Object(source) || Symbol.asyncIterator in Object(source)) {
    holdStreams(source);
    return source;
  }
  throw badSource(`${kindOf(source)} cannot be read as a CSV`, PASS_A_SOURCE);
}

export function checkSources(sources: readonly Source[]): (string | GivenData)[] {
  const data = sources.filter((source) => typeof source === 'object' && !(source instanceof URL));
  const checked = sources.map(checkSource);
  if (new Set(data).size === data.length) return checked;
  throw new LedgerfoldError({
    code: 'USAGE_SAME_FILE_TWICE',
    reason: 'the same bytes or stream were passed twice, so their rows would count twice',
    remedy: 'Pass each source once.',
  });
}

/** `position` tells it from the other sources of a run. */
export function nameOfData(data: GivenData, position?: number): string {
  const kind = data instanceof Uint8Array ? 'bytes' : 'stream';
  return position === undefined ? `<${kind}>` : `<${kind} ${position}>`;
}

export function badSource(reason: string, remedy: string): LedgerfoldError {
  return new LedgerfoldError({ code: 'USAGE_BAD_SOURCE', reason, remedy });
}

export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  return `a value of type ${Object(value).constructor?.name ?? 'Object'}`;
}

function checkPath(path: string): string {
  if (path.startsWith('file:///')) return fileURLToPath(path);
  if (/^https?:\/\//i.test(path)) throw badSource('a web address is no file', PASS_THE_BODY);
  if (!/[\r\n]/.test(path) || existsSync(path)) return path;
  throw new LedgerfoldError({
    code: 'FILE_NOT_FOUND',
    reason: `no file has the name ${quoted(path)}, which has a line break`,
    remedy:
      'Check the path. To read CSV text in a program, call parseCsv, or pass Buffer.from(text).',
  });
}
