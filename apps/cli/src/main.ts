import { LedgerfoldError, printable } from '@ledgerfold/core';
import { CommanderError } from 'commander';
import { EXIT, type Context, type Sample } from './context.js';
import { dieOfSignal, interruption, listenForSignals } from './interruption.js';
import { createProgram } from './program.js';
import { print, tell } from './output/streams.js';

export async function main(sample?: Sample): Promise<void> {
  listenForSignals();
  try {
    await run({ signal: interruption, sample });
  } catch (error) {
    // The status stands only where the signal is ignored, as in a container's first process.
    process.exitCode = interruption.aborted ? EXIT.failed : report(error);
    if (interruption.aborted) return dieOfSignal();
  }
  // This is quicker than letting Node take itself apart, but would cut off output that still waits.
  if (process.stderr.writableLength === 0) process.exit();
}

async function run(context: Context): Promise<void> {
  let help = '';
  try {
    await createProgram(context, (text) => (help += text)).parseAsync();
  } catch (error) {
    // Commander ends --help and --version with such an error.
    if (!(error instanceof CommanderError && error.exitCode === 0)) throw error;
    await print(help);
  }
}

/** Prints the error and returns the exit status. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return EXIT.usage;
  if (error instanceof LedgerfoldError) {
    tell(error.message);
    return error.code.startsWith('USAGE_') ? EXIT.usage : EXIT.failed;
  }
  if (process.env.LEDGERFOLD_DEBUG) throw error;
  tell(`ledgerfold failed: ${printable(String(error))}`);
  tell('This is a bug. Run again with LEDGERFOLD_DEBUG=1, and report what that prints.');
  return EXIT.failed;
}
