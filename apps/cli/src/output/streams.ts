import { fileError } from '@ledgerfold/core';

/** Writes a line to standard error. Write errors are ignored, so that the run continues. */
export function tell(line: string): void {
  ignoringErrors(process.stderr).write(`${line}\n`);
}

/**
 * Writes to standard output and waits for the write. Returns false if the reader has closed the
 * pipe, which is not an error. If the reader stalls, it waits until `signal` aborts.
 */
export function print(text: string, signal?: AbortSignal): Promise<boolean> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const giveUp = (): void => reject(signal?.reason);
    signal?.addEventListener('abort', giveUp);
    ignoringErrors(process.stdout).write(text, (error?: NodeJS.ErrnoException | null) => {
      signal?.removeEventListener('abort', giveUp);
      if (!error || error.code === 'EPIPE') resolve(!error);
      else reject(fileError(error, 'standard output'));
    });
  });
}

function ignore(): void {}

/** Ignores the stream's 'error' events, which would crash the process if unhandled. */
function ignoringErrors(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return stream.off('error', ignore).on('error', ignore);
}
