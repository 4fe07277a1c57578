import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, read, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { crc32, inflateRawSync } from 'node:zlib';
import { LedgerfoldError } from '@ledgerfold/core';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import type { Content, Progress } from '../content.js';
import { asDamage, CUT_OFF, damaged, notCsv, SAVE_AS_XLSX } from '../formats.js';
import { inflate } from '../inflate.js';
import { assertInnerZipSize, assertMembers } from '../limits.js';
import { byName, isClutter } from '../names.js';
import type { Inflate64 } from './deflate64.js';
import type { Member } from './member.js';

const METHOD = { stored: 0, deflate: 8, deflate64: 9, zstd: 93 };
const UNIX_FILE_TYPE = 0o170000;
const UNIX_LINK = 0o120000;
const CHUNK_BYTES = 64 * 1024;

const readAt = promisify(read);

/** Zips that are documents, each known by a member. The first that fits holds. */
const DOCUMENTS: readonly (readonly [member: string, what: string, remedy?: string])[] = [
  ['xl/workbook.bin', 'an Excel workbook (xlsb)', SAVE_AS_XLSX],
  ['word/document.xml', 'a Word document'],
  ['ppt/presentation.xml', 'a PowerPoint presentation'],
  ['META-INF/manifest.xml', 'an OpenDocument file (ods)', SAVE_AS_XLSX],
  ['Index/Document.iwa', 'a Numbers document', SAVE_AS_XLSX],
];

export interface ZipMember extends Member {
  readonly packedSize: number;
}

export interface Zip {
  /** Its files, sorted by name, without those that systems add. */
  readonly members: readonly ZipMember[];
  readonly isWorkbook: boolean;
  /** Counts the packed bytes of the members. */
  readonly progress: Progress;
}

/** Whatever this opens is closed when `signal` aborts. */
export async function openZip(content: Content, signal: AbortSignal): Promise<Zip> {
  const descriptor = content.file ? openSync(content.file.path, 'r') : await spool(content);
  const options = { autoClose: false, decodeStrings: false };
  const zip = await yauzl.fromFdPromise(descriptor, options).catch((error: unknown) => {
    closeSync(descriptor);
    throw toDamage(error);
  });
  if (signal.aborted) zip.close();
  signal.throwIfAborted();
  signal.addEventListener('abort', () => zip.close());

  const reader = new EntryReader(zip, descriptor, signal);
  const members = (await entriesOf(zip))
    .map((entry, index) => ({
      name: nameOf(entry),
      isSpecial: ((entry.externalFileAttributes >>> 16) & UNIX_FILE_TYPE) === UNIX_LINK,
      packedSize: entry.compressedSize,
      read: () => reader.read(entry, index),
    }))
    .filter(({ name }) => !name.endsWith('/') && !isClutter(name))
    .sort(byName);

  const has = (wanted: string): boolean => members.some(({ name }) => name === wanted);
  const [, document, remedy] = DOCUMENTS.find(([name]) => has(name)) ?? [];
  if (document) throw notCsv(document, remedy);
  return {
    members,
    isWorkbook:
      has('xl/workbook.xml') ||
      (has('[Content_Types].xml') && members.some(({ name }) => /^xl\//i.test(name))),
    progress: { size: zip.fileSize, bytesRead: () => reader.bytesRead },
  };
}

/** Copies a zip that is a stream to a temporary file, since a zip's directory is at its end. */
async function spool({ bytes, containers }: Content): Promise<number> {
  const path = join(tmpdir(), `ledgerfold-${randomUUID()}.zip`);
  const descriptor = openSync(path, 'wx+', 0o600);
  try {
    // Unlink it now, so that it is removed however the process ends.
    unlinkSync(path);
    let size = 0;
    for await (const chunk of bytes.from(0)) {
      if (containers.length > 0) assertInnerZipSize((size += chunk.length));
      writeFileSync(descriptor, chunk);
    }
    return descriptor;
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

async function entriesOf(zip: ZipFile): Promise<Entry[]> {
  assertMembers(zip.entryCount);
  const entries: Entry[] = [];
  try {
    for await (const entry of zip.eachEntry()) entries.push(entry);
  } catch (error) {
    throw toDamage(error);
  }
  // Members that share their bytes would count the same rows again.
  const packedSize = entries.reduce((sum, { compressedSize }) => sum + compressedSize, 0);
  if (packedSize > zip.fileSize) throw damaged('zip', 'its members are larger than it is');
  return entries;
}

/** Many programs write UTF-8 without the flag that says so. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string {
  const name = isUtf8(fileNameRaw)
    ? fileNameRaw.toString()
    : yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
  return name.replaceAll('\\', '/');
}

class EntryReader {
  bytesRead = 0;
  readonly #zip: ZipFile;
  readonly #descriptor: number;
  readonly #signal: AbortSignal;
  #inflate64: Promise<Inflate64> | undefined;

  constructor(zip: ZipFile, descriptor: number, signal: AbortSignal) {
    this.#zip = zip;
    this.#descriptor = descriptor;
    this.#signal = signal;
  }

  /** Unpacks an entry, and verifies its checksum. */
  async *read(entry: Entry, index: number): AsyncGenerator<Buffer> {
    if (entry.isEncrypted()) throw unsupported('the zip is protected by a password');
    let checksum = 0;
    try {
      for await (const chunk of this.#unpacked(entry, index)) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch (error) {
      this.#signal.throwIfAborted();
      throw toDamage(error);
    }
    if (checksum !== entry.crc32) throw damaged('zip', 'its checksum does not match');
  }

  async *#unpacked(entry: Entry, index: number): AsyncGenerator<Buffer> {
    switch (entry.compressionMethod) {
      case METHOD.stored:
        return yield* this.#packed(entry);
      case METHOD.deflate:
        return yield* this.#inflated(entry);
      case METHOD.zstd:
        return yield* (await import('./zstd.js')).unzstd(this.#packed(entry));
      case METHOD.deflate64:
        return yield* this.#inflated64(index);
      default:
        throw unsupported(
          `the zip is compressed by method ${entry.compressionMethod}, not by deflate`,
        );
    }
  }

  /** yauzl's own streams crash if one is dropped while it waits for another's read. */
  async *#packed(entry: Entry): AsyncGenerator<Buffer> {
    const { fileDataStart } = await this.#zip.readLocalFileHeaderPromise(entry, { minimal: true });
    const end = fileDataStart + entry.compressedSize;
    for (let at = fileDataStart; at < end;) {
      this.#signal.throwIfAborted();
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - at));
      const { bytesRead } = await readAt(this.#descriptor, chunk, 0, chunk.length, at);
      // After an abort, the descriptor may be that of another file.
      this.#signal.throwIfAborted();
      if (bytesRead === 0) throw damaged('zip', CUT_OFF);
      at += bytesRead;
      this.bytesRead += bytesRead;
      yield chunk.subarray(0, bytesRead);
    }
  }

  /** To set up a stream costs several times as much as to unpack a small entry at once. */
  async *#inflated(entry: Entry): AsyncGenerator<Buffer> {
    if (Math.max(entry.compressedSize, entry.uncompressedSize) <= CHUNK_BYTES) {
      const chunks: Buffer[] = [];
      for await (const chunk of this.#packed(entry)) chunks.push(chunk);
      const whole = inflatedIfSmall(Buffer.concat(chunks));
      if (whole) return yield whole;
    }
    yield* inflate(this.#packed(entry), 'zip');
  }

  async *#inflated64(index: number): AsyncGenerator<Buffer> {
    const { openDeflate64 } = await import('./deflate64.js');
    this.#inflate64 ??= openDeflate64(this.#zip.fileSize, (bytes, offset) => {
      // After an abort, the descriptor may be that of another file.
      this.#signal.throwIfAborted();
      const length = readSync(this.#descriptor, bytes, 0, bytes.length, offset);
      this.bytesRead += length;
      return length;
    });
    yield* (await this.#inflate64)(index);
  }
}

/** Gives nothing for data that is damaged, or larger than it claimed, which the stream deals with. */
function inflatedIfSmall(packed: Buffer): Buffer | undefined {
  try {
    return inflateRawSync(packed, { maxOutputLength: CHUNK_BYTES });
  } catch {
    return undefined;
  }
}

function unsupported(reason: string): LedgerfoldError {
  return new LedgerfoldError({ code: 'FILE_ZIP_UNSUPPORTED', reason, remedy: 'Unpack it first.' });
}

function toDamage(error: unknown): unknown {
  return asDamage(error, 'zip', /^End of central directory record signature not found/);
}
