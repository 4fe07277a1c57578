import { randomUUID } from 'node:crypto';
import { closeSync, openSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { LedgerfoldError, listed, quoted } from '@ledgerfold/core';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { notCsv } from './formats.js';
import { damaged, inflate } from './inflate.js';
import type { Stored } from './stored.js';

const STORED = 0;
const DEFLATED = 8;

const MAX_NAMED = 5;

/** Entries to ignore: directories, and the metadata files that macOS and Windows add. */
const IGNORED_ENTRY = /[/\\]$|(?:^|[/\\])(?:__MACOSX[/\\]|\._|\.DS_Store$|Thumbs\.db$)/;
const CSV_NAME = /\.[ct]sv(?:\.\w+)?$/i;
const WORKBOOKS = new Map([
  ['xl/workbook.xml', 'an Excel workbook (xlsx)'],
  ['xl/workbook.bin', 'an Excel workbook (xlsb)'],
  ['META-INF/manifest.xml', 'an OpenDocument file (ods)'],
  ['Index/Document.iwa', 'a Numbers document'],
]);

/** The one CSV of a zip archive. */
export interface Unzipped {
  readonly chunks: AsyncIterable<Buffer>;
  /** The size of the compressed data. */
  readonly size: number;
  bytesRead(): number;
  readonly warnings: readonly string[];
}

/** Whatever this opens is closed when `signal` aborts. */
export async function unzip({ file, chunks }: Stored, signal: AbortSignal): Promise<Unzipped> {
  const descriptor = file ? openSync(file.path, 'r') : await spool(chunks);
  const options = { autoClose: false, decodeStrings: false };
  const zip = await yauzl.fromFdPromise(descriptor, options).catch((error: unknown) => {
    closeSync(descriptor);
    throw toDamagedError(error);
  });
  if (signal.aborted) zip.close();
  signal.throwIfAborted();
  signal.addEventListener('abort', () => zip.close());

  const { entry, warnings } = await onlyCsv(zip).catch((error: unknown) =>
    Promise.reject(toDamagedError(error)),
  );
  assertReadable(entry);
  let bytesRead = 0;

  async function* packed(): AsyncGenerator<Buffer> {
    try {
      for await (const chunk of await zip.openReadStreamPromise(entry, { decodeFileData: false })) {
        signal.throwIfAborted();
        bytesRead += (chunk as Buffer).length;
        yield chunk as Buffer;
      }
    } catch (error) {
      signal.throwIfAborted();
      throw toDamagedError(error);
    }
  }

  const unpacked = entry.compressionMethod === STORED ? packed() : inflate(packed(), 'zip');
  return {
    chunks: verified(unpacked, entry),
    size: entry.compressedSize,
    bytesRead: () => bytesRead,
    warnings,
  };
}

/** Copies a piped zip to a temporary file, since a zip's directory is at its end. */
async function spool(chunks: AsyncIterable<Buffer>): Promise<number> {
  const path = join(tmpdir(), `ledgerfold-${randomUUID()}.zip`);
  const descriptor = openSync(path, 'wx+', 0o600);
  try {
    // Unlink it now, so that it is removed however the process ends.
    unlinkSync(path);
    for await (const chunk of chunks) writeFileSync(descriptor, chunk);
    return descriptor;
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

/** The only entry with a CSV extension or, if there is none, the only entry. */
async function onlyCsv(zip: ZipFile): Promise<{ entry: Entry; warnings: string[] }> {
  const csvs: Entry[] = [];
  const others: Entry[] = [];
  let files = 0;
  for await (const entry of zip.eachEntry()) {
    const name = nameOf(entry);
    if (WORKBOOKS.has(name)) throw notCsv(WORKBOOKS.get(name)!);
    const kind = CSV_NAME.test(name) ? csvs : others;
    if (IGNORED_ENTRY.test(name)) continue;
    files++;
    if (kind.length < MAX_NAMED) kind.push(entry);
  }
  const [first, second] = csvs.length > 0 ? csvs : others;
  if (first && !second) {
    return { entry: first, warnings: files > 1 ? [passedOver(first, others, files - 1)] : [] };
  }
  throw new LedgerfoldError({
    code: 'FILE_ZIP_CONTENTS',
    reason:
      first && second
        ? `the zip holds several files, such as ${quoted(nameOf(first))} and ${quoted(nameOf(second))}`
        : 'the zip holds no file',
    remedy: 'Unpack it, and name the CSV files to read.',
  });
}

function passedOver(read: Entry, named: readonly Entry[], count: number): string {
  const names = named.map((entry) => quoted(nameOf(entry)));
  if (count > names.length) names.push(`${count - names.length} more`);
  return `only ${quoted(nameOf(read))} is read from the zip, and not ${listed(names, 'or')}; to count any of those, unpack it`;
}

function nameOf(entry: Entry): string {
  return entry.fileNameRaw.toString();
}

function assertReadable(entry: Entry): void {
  const method = entry.compressionMethod;
  if (!entry.isEncrypted() && (method === STORED || method === DEFLATED)) return;
  throw new LedgerfoldError({
    code: 'FILE_ZIP_UNSUPPORTED',
    reason: entry.isEncrypted()
      ? 'the zip is protected by a password'
      : `the zip is compressed by method ${method}, not by deflate`,
    remedy: 'Unpack it first.',
  });
}

async function* verified(chunks: AsyncIterable<Buffer>, entry: Entry): AsyncGenerator<Buffer> {
  let checksum = 0;
  for await (const chunk of chunks) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== entry.crc32) throw damaged('zip', 'its checksum does not match');
}

/** Reports yauzl's own errors, which have no `code`, as a damaged zip. */
function toDamagedError(error: unknown): unknown {
  if (!(error instanceof Error) || 'code' in error) return error;
  const isCutOff = error.message.startsWith('End of central directory record signature not found');
  return damaged('zip', isCutOff ? 'it is cut off' : error.message);
}
