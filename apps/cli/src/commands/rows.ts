import { setImmediate } from 'node:timers/promises';
import { fileError, LedgerfoldError, printable, type Fault } from '@ledgerfold/core';
import { readRows } from '@ledgerfold/pipeline';
import { openCsv, type CsvInput } from '@ledgerfold/source';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { addCsvFlags, type CsvFlags } from '../flags.js';
import { JsonLines } from '../output/json-lines.js';
import { print, tell } from '../output/streams.js';
import { tellSkipped, tellWarnings } from '../output/summary.js';
import { RejectsFile } from '../rejects-file.js';

const EXAMPLES = `
Examples:
  ledgerfold rows transactions.csv | head
  ledgerfold rows people.csv.gz --parser papaparse`;

export function defineRows(command: Command, context: Context): void {
  command
    .description('any CSV as one JSON object a line, keyed by its header')
    .argument('<file>', 'plain, gzip or zip; - is standard input');
  addCsvFlags(command)
    .addHelpText('after', EXAMPLES)
    .action((file: string, flags: CsvFlags) => run(file, flags, context));
}

async function run(file: string, flags: CsvFlags, { signal }: Context): Promise<void> {
  const { delimiter, encoding, bufferSize } = flags;
  const rejects = RejectsFile.open(flags, [file]);
  const input = await openCsv(file, { delimiter, encoding, bufferSize, signal });
  if (input.detected.length > 0)
    tell(printable(`${input.name}: detected ${input.detected.join(', ')}`));

  let skipped = 0;
  let hasInvalidUtf8 = false;
  const skip = (fault: Fault): void => {
    skipped++;
    rejects?.add({ ...fault, file: input.name });
  };
  try {
    for await (const text of linesOf(input, flags, skip)) {
      hasInvalidUtf8 ||= text.includes('\ufffd');
      if (!(await print(text, signal))) return;
      // Yield to the event loop to handle signals, since writes to a file are synchronous.
      await setImmediate(undefined, { signal });
    }
  } catch (error) {
    throw fileError(error, input.name);
  } finally {
    rejects?.close();
    await input.close();
  }
  tellSkipped(skipped, flags);
  if (hasInvalidUtf8)
    tellWarnings(['some text is not valid UTF-8 and shows as U+FFFD; pass --encoding']);
}

/** Yields each batch as JSON lines. The rows before a bad row are yielded before it throws. */
async function* linesOf(
  input: CsvInput,
  flags: CsvFlags,
  skip: (fault: Fault) => void,
): AsyncGenerator<string> {
  const json = new JsonLines(input.header ?? []);
  for await (const rows of readRows(input, { ...flags, onNote: tell })) {
    let text = '';
    for (let index = 0; index < rows.length; index++) {
      try {
        text += json.lineOf(rows, index);
      } catch (error) {
        if (
          flags.onError === 'skip' &&
          error instanceof LedgerfoldError &&
          error.code.startsWith('ROW_')
        ) {
          skip(error.fault);
          continue;
        }
        yield text;
        throw error;
      }
    }
    yield text;
  }
}
