import { LedgerfoldError, printable } from '@ledgerfold/core';
import { CommanderError } from 'commander';
import { EXIT, type Sample } from './context.js';
import { Interruption } from './interruption.js';
import { createProgram } from './program.js';
import { tell } from './output/streams.js';

export async function main(sample?: Sample): Promise<void> {
  const interruption = new Interruption();
  try {
    await createProgram({ signal: interruption.signal, sample }).parseAsync();
  } catch (error) {
    if (interruption.signal.aborted) return interruption.die();
    process.exitCode = report(error);
  }
  // This is quicker than letting Node take itself apart, but would cut off output that still waits.
  if (process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
}

/** Prints the error and returns the exit status. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
  if (error instanceof LedgerfoldError) {
    tell(error.message);
    return error.code.startsWith('USAGE_') ? EXIT.usage : EXIT.failed;
  }
  if (process.env.LEDGERFOLD_DEBUG) throw error;
  tell(`ledgerfold failed: ${printable(String(error))}`);
  tell('This is a bug. Run again with LEDGERFOLD_DEBUG=1, and report what that prints.');
  return EXIT.failed;
}
