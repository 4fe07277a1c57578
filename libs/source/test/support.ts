import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect } from 'chai';
import { ZipFile } from 'yazl';
import { openCsv } from '@ledgerfold/source';

export const directory = mkdtempSync(join(tmpdir(), 'ledgerfold-source-'));
process.on('exit', () => rmSync(directory, { recursive: true }));

let files = 0;

export function newPath() {
  return join(directory, `${files++}.csv`);
}

export function fileOf(bytes) {
  const path = newPath();
  writeFileSync(path, bytes);
  return path;
}

export function zipOf(entries, options = {}) {
  const zip = new ZipFile();
  for (const [name, text] of Object.entries(entries)) {
    if (name.endsWith('/')) zip.addEmptyDirectory(name);
    else zip.addBuffer(Buffer.from(text), name, options);
  }
  zip.end({ forceZip64Format: options.forceZip64Format });
  return buffer(zip.outputStream);
}

/** The input, with all of its data as `text`. */
export async function readAll(path, options) {
  const input = await openCsv(path, options);
  try {
    const { file, range, chunks } = input.data;
    const bytes = file
      ? readFileSync(file.path).subarray(range.start, range.end)
      : await buffer(chunks);
    return { ...input, text: bytes.toString() };
  } finally {
    await input.close();
  }
}

export function failureOf(promise) {
  return promise.then(
    () => expect.fail('no error'),
    (error) => error,
  );
}
