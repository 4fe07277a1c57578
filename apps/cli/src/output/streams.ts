import { fileError } from '@ledgerfold/core';

/** A line on standard error. If nobody listens there, the run goes on. */
export function tell(line: string): void {
  muted(process.stderr).write(`${line}\n`);
}

/**
 * Writes to standard output, and waits. Gives false once the reader is gone, which is no error.
 * A reader that stays and takes nothing is waited for until `signal` aborts.
 */
export function print(text: string, signal?: AbortSignal): Promise<boolean> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const giveUp = (): void => reject(signal?.reason);
    signal?.addEventListener('abort', giveUp);
    muted(process.stdout).write(text, (error?: NodeJS.ErrnoException | null) => {
      signal?.removeEventListener('abort', giveUp);
      if (!error || error.code === 'EPIPE') resolve(!error);
      else reject(fileError(error, 'standard output'));
    });
  });
}

function ignore(): void {}

/** A failed write is also an event, which would crash the process if nothing listened. */
function muted(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return stream.off('error', ignore).on('error', ignore);
}
