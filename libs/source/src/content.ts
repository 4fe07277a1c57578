import type { FileVersion } from '@ledgerfold/segment-splitter';
import { descriptorOf } from './descriptor.js';
import { containerOf, SIGNATURE_BYTES, type Container } from './formats.js';
import { openGiven } from './given.js';
import { assertNesting } from './limits.js';
import { Lookahead } from './lookahead.js';
import type { GivenData } from './sources.js';
import { openStored, type StoredOptions } from './stored.js';

/** How much of a stream has been read, counted before decompression and decoding. */
export interface Progress {
  readonly size: number | undefined;
  bytesRead(): number;
}

/** The bytes of a file, of a member of an archive, or of a sheet. */
export interface Content {
  readonly bytes: Lookahead;
  /** Set if `bytes` are this file's own bytes. */
  readonly file?: FileVersion;
  /** Whether `file` was reached through a descriptor, and not by its own path. */
  readonly isRedirected?: boolean;
  /** Everything that comes out of one file shares this. */
  readonly progress: Progress;
  /** What the bytes came out of, outermost first. */
  readonly containers: readonly Container[];
  /** Set for a sheet, whose bytes are comma-separated UTF-8. */
  readonly rowOf?: (line: number) => number;
}

export type Origin = Pick<Content, 'progress' | 'containers'>;

/** Whatever this opens is closed when `signal` aborts. */
export async function openContent(
  source: string | GivenData,
  options: StoredOptions,
  signal: AbortSignal,
): Promise<Content> {
  const isPath = typeof source === 'string';
  const { chunks, size, file } = isPath
    ? await openStored(source, options, signal)
    : openGiven(source, signal);
  let bytesRead = 0;
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      bytesRead += chunk.length;
      yield chunk;
    }
  }
  const progress = { size, bytesRead: () => bytesRead };
  const isRedirected = isPath && descriptorOf(source) !== undefined;
  return { bytes: new Lookahead(counted(), signal), file, isRedirected, progress, containers: [] };
}

/** The content of `chunks`, which come out of the container `outer`. */
export function within(
  outer: Origin,
  container: Container,
  chunks: AsyncIterable<Buffer>,
  signal: AbortSignal,
): Content {
  const containers = [...outer.containers, container];
  assertNesting(containers.length);
  return { bytes: new Lookahead(chunks, signal), progress: outer.progress, containers };
}

/** Takes off every layer of gzip and zstd, and says whether an archive is left. */
export async function decompress(
  content: Content,
  signal: AbortSignal,
): Promise<{ content: Content; archive?: 'zip' | 'tar' }> {
  const container = content.rowOf
    ? undefined
    : containerOf(await content.bytes.peek(SIGNATURE_BYTES));
  if (container !== 'gzip' && container !== 'zstd') return { content, archive: container };
  const packed = content.bytes.from(0);
  const chunks =
    container === 'gzip'
      ? (await import('./inflate.js')).inflate(packed, 'gzip')
      : (await import('./archives/zstd.js')).unzstd(packed);
  return decompress(within(content, container, chunks, signal), signal);
}
