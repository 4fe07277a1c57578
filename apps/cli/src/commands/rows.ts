import { LedgerfoldError } from '@ledgerfold/core';
import { TableRows } from '@ledgerfold/dialect';
import { Notices } from '@ledgerfold/ledger';
import { readRows } from '@ledgerfold/pipeline';
import { locatorOf, openTables, type CsvInput } from '@ledgerfold/source';
import type { Command } from 'commander';
import type { Context } from '../context.js';
import { addCsvFlags, INPUT_FILES, inputOptionsOf, type CsvFlags } from '../flags.js';
import { jsonLineWriter } from '../output/json-lines.js';
import { print, tell } from '../output/streams.js';
import { tellSkipped, tellWarnings } from '../output/summary.js';
import { withOutputs, type Outputs } from '../writing.js';

const EXAMPLES = `
Examples:
  ledgerfold rows transactions.csv | head
  ledgerfold rows people.csv.gz --parser papaparse
  ledgerfold rows report.xlsx --sheet Sales --header-line 3`;

/** What a sheet gives for a formula with no stored value, as a value in JSON. */
const UNCALCULATED = ':"#UNCALCULATED!"';
const UNCALCULATED_WARNING =
  'some formulas have no stored value and show as #UNCALCULATED!; open the workbook in a spreadsheet program and save it again';

/** What is told after the last table. */
interface Summary {
  skipped: number;
  hasInvalidUtf8: boolean;
  readonly warnings: string[];
}

export function defineRows(command: Command, context: Context): void {
  command
    .description('any table as one JSON object a line, keyed by its header')
    .argument('<file...>', INPUT_FILES);
  addCsvFlags(command)
    .addHelpText('after', EXAMPLES)
    .action((files: string[], flags: CsvFlags) =>
      withOutputs({ ledgers: files }, flags, context, (outputs) =>
        run(files, flags, outputs, context),
      ),
    );
}

async function run(
  files: readonly string[],
  flags: CsvFlags,
  outputs: Outputs,
  { signal }: Context,
): Promise<void> {
  const summary: Summary = { skipped: 0, hasInvalidUtf8: false, warnings: [] };
  const tables = openTables(files, {
    ...inputOptionsOf(flags),
    guessTitles: true,
    exclude: outputs.exclude,
    signal,
    onNote: tell,
    onWarning: (warning) => summary.warnings.push(warning),
  });
  for await (const input of tables) {
    const isWanted = await printTable(input, flags, outputs, summary).catch((error: unknown) => {
      throw locatorOf(input).error(error);
    });
    if (!isWanted) return outputs.rejects?.end();
  }
  await outputs.rejects?.end();
  tellSkipped(summary.skipped, flags);
  tellWarnings(summary.warnings);
  if (summary.hasInvalidUtf8)
    tellWarnings(['some text is not valid UTF-8 and shows as U+FFFD; pass --encoding']);
}

/** Prints the rows before a bad row, and then throws. Returns false if standard output has closed. */
async function printTable(
  input: CsvInput,
  flags: CsvFlags,
  { rejects }: Outputs,
  summary: Summary,
): Promise<boolean> {
  const locator = locatorOf(input);
  const table = new TableRows(input, flags);
  const detected = [...input.detected, ...table.detected];
  if (detected.length > 0) tell(locator.text(`detected ${detected.join(', ')}`));

  const lineOf = jsonLineWriter(table.keys);
  const notices = new Notices();
  const counts = { rows: 0, rejected: 0 };
  let hasUncalculated = false;
  try {
    for await (const rows of table.read(readRows(input, { ...flags, onNote: tell }))) {
      let text = '';
      for (const row of rows) {
        counts.rows++;
        if (!(row instanceof LedgerfoldError)) {
          text += lineOf(row);
        } else if (flags.onError === 'skip' && row.code.startsWith('ROW_')) {
          counts.rejected++;
          notices.addBadRow(row.fault);
          await rejects?.add(locator.fault(row.fault));
        } else if (await print(text)) {
          throw row;
        } else {
          return false;
        }
      }
      summary.hasInvalidUtf8 ||= text.includes('\ufffd');
      if (input.rowOf) hasUncalculated ||= text.includes(UNCALCULATED);
      if (!(await print(text))) return false;
    }
  } finally {
    for (const note of table.notes()) tell(locator.text(note));
  }
  notices.assertSomeRowIsGood(counts);
  summary.skipped += counts.rejected;
  const warnings = [...(input.warnings ?? []), ...table.warnings(), ...notices.warnings()];
  if (hasUncalculated) warnings.push(UNCALCULATED_WARNING);
  summary.warnings.push(...warnings.map(locator.text));
  return true;
}
