import { existsSync, statSync } from 'node:fs';
import { LedgerfoldError, printable } from '@ledgerfold/core';
import { describeTable, recogniseLedger, type LayoutFile } from '@ledgerfold/ledger';
import { locatorOf, openTables } from '@ledgerfold/source';
import { Option, type Command } from 'commander';
import type { Context } from '../context.js';
import { addInputFlags, inputOptionsOf, type InputFlags } from '../flags.js';
import { print, tell } from '../output/streams.js';

interface LayoutFlags extends InputFlags {
  readonly list?: boolean;
  readonly schema?: boolean;
  readonly signed?: boolean;
}

const EXAMPLES = `
Examples:
  ledgerfold layout --list
  ledgerfold layout "Kraken ledger"
  ledgerfold layout export.csv > layout.json    then check its "guesses", and delete them
  ledgerfold export.csv --layout layout.json`;

export function defineLayout(command: Command, context: Context): void {
  command
    .description('what the columns of an export mean, as the JSON that --layout takes')
    .argument('[file-or-name]', 'an export, or the name of a built-in one; - is standard input')
    .addOption(new Option('--list', 'name the built-in exports').conflicts('schema'))
    .option('--schema', 'print the JSON Schema of layout files');
  addInputFlags(command)
    .option('--signed', "an amount's own sign decides, not the row's type")
    .addHelpText('after', EXAMPLES)
    .action((subject: string | undefined, flags: LayoutFlags) => {
      if ((subject !== undefined) === Boolean(flags.list ?? flags.schema)) {
        command.error('error: give one of a file, a name, --list and --schema');
      }
      return run(subject, flags, context);
    });
}

async function run(
  subject: string | undefined,
  flags: LayoutFlags,
  context: Context,
): Promise<void> {
  const builtIn = await import('../draft/built-in-layouts.js');
  if (subject === undefined) {
    const names = `${builtIn.FAMILY_NAMES.join('\n')}\n`;
    return void (await print(flags.list ? names : jsonOf(builtIn.LAYOUT_SCHEMA)));
  }
  const exists = subject === '-' || existsSync(subject);
  // A folder of exports is often named after their exchange.
  const isFile = exists && (subject === '-' || !statSync(subject).isDirectory());
  const named = isFile ? undefined : builtIn.layoutNamed(subject);
  if (!named && !exists) throw builtIn.noSuchLayout(subject);
  const { layout, notes } = named ?? (await layoutOfFile(subject, flags, context));
  await print(jsonOf(layout));
  for (const note of notes) tell(note);
}

/** A workbook, an archive or a folder must hold tables of one layout. */
async function layoutOfFile(
  path: string,
  flags: LayoutFlags,
  { signal }: Context,
): Promise<{ layout: LayoutFile; notes: string[] }> {
  const { signed } = flags;
  const recognise = recogniseLedger({ signed });
  let first: { name: string; layout: LayoutFile } | undefined;
  for await (const input of openTables([path], { ...inputOptionsOf(flags), recognise, signal })) {
    const layout = await describeTable(input, { signed }).catch((error: unknown) => {
      throw locatorOf(input).error(error);
    });
    first ??= { name: input.name, layout };
    if (jsonOf(layout) === jsonOf(first.layout)) continue;
    throw new LedgerfoldError({
      code: 'LAYOUT_SEVERAL_TABLES',
      reason: `its layout differs from that of ${printable(first.name)}`,
      remedy: 'Name one file, or one sheet with --sheet.',
      file: input.name,
    });
  }
  const { name, layout } = first!;
  const note = `${printable(name)}: this is a starting layout. Check its "guesses" against the export and delete them, then pass it with --layout.`;
  return { layout, notes: layout.guesses ? [note] : [] };
}

/** `printable` writes valid JSON escapes, so nothing is lost. */
function jsonOf(value: object): string {
  return `${JSON.stringify(value, null, 2).split('\n').map(printable).join('\n')}\n`;
}
