import { fileError } from '@ledgerfold/core';

/** A line on standard error. If nobody listens there, the run goes on. */
export function tell(line: string): void {
  muted(process.stderr).write(`${line}\n`);
}

/** Writes to standard output, and waits. Gives false once the reader is gone, which is no error. */
export function print(text: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    muted(process.stdout).write(text, (error?: NodeJS.ErrnoException | null) => {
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
