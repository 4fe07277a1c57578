import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

/** Gives a function that writes a file and returns its path. All are removed at exit. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ledgerfold-test-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  let count = 0;
  return (content, name = `${count++}.csv`) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

/** All that comes out of `stream.pipeline` over the given streams. */
export async function collect(...streams) {
  const items = [];
  const write = (item, _encoding, done) => done(void items.push(item));
  await pipeline(...streams, new Writable({ objectMode: true, write }));
  return items;
}

/** The error with which an action fails. */
export async function failureOf(action) {
  try {
    await (typeof action === 'function' ? action() : action);
  } catch (error) {
    return error;
  }
  throw new Error('Expected a failure');
}
