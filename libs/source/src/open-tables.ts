import { printable } from '@ledgerfold/core';
import { findFiles, type FoundFile, type FoundFiles } from './find-files.js';
import { isBackup } from './names.js';
import type { CsvInput } from './open-table.js';
import { assertTextOptions } from './open-text.js';
import { describePassedOver, IN_OTHER_USE, listedNames, nothingToRead } from './passed-over.js';
import type { Source } from './sources.js';
import { TableSearch, type SearchOptions } from './table-search.js';

export interface TablesOptions extends SearchOptions {
  /** Files that folders and patterns leave out, such as the caller's own output. */
  readonly exclude?: readonly string[];
  /** Gets the files before the first is opened. */
  readonly onFiles?: (files: readonly FoundFile[]) => void;
  /** Called before each file is opened. It may give other options, for that file alone. */
  readonly optionsFor?: (file: FoundFile) => SearchOptions;
  /** Gets printable lines that name what was passed over, after the last table. */
  readonly onWarning?: (warning: string) => void;
}

/**
 * Yields every table of some files, folders, patterns, archives, workbooks and streams, and closes each when
 * the next is asked for. Throws if there is none. Trust the tables only if the iteration ends
 * without an error, since an archive may show its damage last.
 */
export async function* openTables(
  sources: readonly Source[] | FoundFiles,
  options: TablesOptions = {},
): AsyncIterable<CsvInput> {
  const { files, passedOver } =
    'files' in sources ? sources : await findFiles(sources, options.exclude);
  await assertTextOptions(options);
  options.onFiles?.(files);
  const search = new TableSearch(options, passedOver);
  for (const file of files) {
    const own = options.optionsFor?.(file) ?? options;
    if (own.encoding !== options.encoding) await assertTextOptions(own);
    yield* search.inFile(file, own);
  }

  const [first] = search.passedOver;
  if (search.tables === 0 && first) {
    if (search.passedOver.every(({ error }) => error)) throw first.error;
    throw nothingToRead(search.passedOver, 'Check the path, or name a file alone to have it read.');
  }
  const unexpected = search.passedOver.filter(({ reason }) => reason !== IN_OTHER_USE);
  const warnings = [...describePassedOver(unexpected), ...backupWarnings(files)];
  if (options.sheet !== undefined && search.workbooks === 0) {
    warnings.push('--sheet has no effect, since none of the files is a workbook');
  }
  for (const warning of warnings) options.onWarning?.(warning);
}

/** A backup that is named is read, but it may be a shell's `*` that named it. */
function backupWarnings(files: readonly FoundFile[]): string[] {
  const backups = files.map(({ path }) => path).filter(isBackup);
  if (backups.length === 0 || files.length === 1) return [];
  const warning = `also read ${listedNames(backups)} (named like a backup, so rows may count twice)`;
  return [printable(warning)];
}
