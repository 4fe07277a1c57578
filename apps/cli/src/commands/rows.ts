import { fileError, LedgerfoldError, printable, type Fault } from '@ledgerfold/core';
import { Notices } from '@ledgerfold/ledger';
import { readRows } from '@ledgerfold/pipeline';
import { openCsv, type CsvInput } from '@ledgerfold/source';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { addCsvFlags, inputOptionsOf, type CsvFlags } from '../flags.js';
import { JsonLines } from '../output/json-lines.js';
import { print, tell } from '../output/streams.js';
import { tellSkipped, tellWarnings } from '../output/summary.js';
import { withOutputs, type Outputs } from '../writing.js';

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
    .action((file: string, flags: CsvFlags) =>
      withOutputs({ ledgers: [file] }, flags, context, (outputs) =>
        run(file, flags, outputs, context),
      ),
    );
}

async function run(
  file: string,
  flags: CsvFlags,
  { rejects }: Outputs,
  { signal }: Context,
): Promise<void> {
  const input = await openCsv(file, { ...inputOptionsOf(flags), signal });
  if (input.detected.length > 0)
    tell(printable(`${input.name}: detected ${input.detected.join(', ')}`));

  const notices = new Notices();
  let skipped = 0;
  let hasRows = false;
  let hasInvalidUtf8 = false;
  const skip = async (fault: Fault): Promise<void> => {
    skipped++;
    notices.addBadRow(fault);
    await rejects?.add({ ...fault, file: input.name });
  };
  try {
    for await (const text of linesOf(input, flags, skip)) {
      hasRows ||= text !== '';
      hasInvalidUtf8 ||= text.includes('\ufffd');
      if (!(await print(text))) return await rejects?.end();
    }
    if (!hasRows) notices.assertSomeRowIsGood({ rows: skipped, rejected: skipped });
    await rejects?.end();
  } catch (error) {
    throw fileError(error, input.name);
  } finally {
    await input.close();
  }
  tellSkipped(skipped, flags);
  const warnings = [...(input.warnings ?? []), ...notices.warnings()];
  tellWarnings(warnings.map((warning) => printable(`${input.name}: ${warning}`)));
  if (hasInvalidUtf8)
    tellWarnings(['some text is not valid UTF-8 and shows as U+FFFD; pass --encoding']);
}

/** Yields each batch as JSON lines. The rows before a bad row are yielded before it throws. */
async function* linesOf(
  input: CsvInput,
  flags: CsvFlags,
  skip: (fault: Fault) => Promise<void>,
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
          await skip(error.fault);
          continue;
        }
        yield text;
        throw error;
      }
    }
    yield text;
  }
}
