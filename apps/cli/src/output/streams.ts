import { fstatSync, writeFileSync } from 'node:fs';
import { fileError } from '@ledgerfold/core';
import { interruption, throwIfInterrupted } from '../interruption.js';
import { untilAborted } from '../until-aborted.js';

const STDOUT = 1;
const CHUNK_LENGTH = 60_000;

/** Writes a line to standard error. Write errors are ignored, so that the run continues. */
export function tell(line: string): void {
  ignoringErrors(process.stderr).write(`${line}\n`);
}

/**
 * Writes to standard output and waits for the write, unless the run is interrupted. Returns false
 * if the reader has closed the pipe, which is not an error.
 */
export async function print(text: string | Uint8Array): Promise<boolean> {
  await throwIfInterrupted();
  try {
    const stats = fstatSync(STDOUT);
    // For a file, `process.stdout` ignores a short write, which is how a full disk first shows.
    if (stats.isFile() || stats.isBlockDevice()) writeFileSync(STDOUT, text);
    else await untilAborted(writeToStream(text), interruption);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return false;
    throw fileError(error, 'standard output');
  }
}

/**
 * Prints a result in chunks while it is rendered, which bounds memory and lets signals be handled.
 * A renderer that is busy with nothing to print yields '' for the latter.
 */
export async function printAll(pieces: Iterable<string>): Promise<void> {
  let chunk = '';
  for (const piece of pieces) {
    if (piece === '') await throwIfInterrupted();
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    if (!(await print(chunk))) return;
    chunk = '';
  }
  if (chunk !== '') await print(chunk);
}

function writeToStream(text: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    ignoringErrors(process.stdout).write(text, (error) => (error ? reject(error) : resolve()));
  });
}

function ignore(): void {}

/** Ignores the stream's 'error' events, which would crash the process if unhandled. */
function ignoringErrors(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return stream.off('error', ignore).on('error', ignore);
}
