import { LedgerfoldError, listed, quoted } from '@ledgerfold/core';
import type { ZipMember } from './archives/zip.js';
import { decompress, openContent, within, type Content } from './content.js';
import { nameOf } from './descriptor.js';
import { notCsv, UNPACK } from './formats.js';
import { openTable, type CsvInput, type OpenOptions } from './open-table.js';
import { assertTextOptions } from './open-text.js';
import { following, Scope } from './scope.js';
import { checkSource, nameOfData, type Source } from './sources.js';

const MAX_NAMED = 5;
const CSV_NAME = /\.[ct]sv(?:\.\w+)?$/i;

/**
 * Opens one CSV, which may be compressed or lie in a zip, and finds its header. The path `-` is
 * standard input. `openTables` reads what may hold several.
 */
export async function openCsv(source: Source, options: OpenOptions = {}): Promise<CsvInput> {
  const given = checkSource(source);
  const name = typeof given === 'string' ? nameOf(given) : nameOfData(given);
  const scope = new Scope(name, following(options.signal));
  try {
    scope.signal.throwIfAborted();
    await assertTextOptions(options);
    const stored = await openContent(given, options, scope.signal);
    const { content, warnings } = await unpack(stored, scope.signal);
    const input = await openTable(content, options, scope);
    return { ...input, warnings: [...warnings, ...(input.warnings ?? [])] };
  } catch (error) {
    const explained = scope.explain(error);
    scope.close();
    throw explained;
  }
}

async function unpack(
  packed: Content,
  signal: AbortSignal,
): Promise<{ content: Content; warnings: string[] }> {
  const { content, archive } = await decompress(packed, signal);
  if (!archive) return { content, warnings: [] };
  if (archive === 'tar') throw notCsv('a tar archive', UNPACK);

  const zip = await (await import('./archives/zip.js')).openZip(content, signal);
  if (zip.isWorkbook) throw notCsv('an Excel workbook (xlsx)');
  const csv = onlyCsv(zip.members);
  const progress = { ...zip.progress, size: csv.packedSize };
  const inner = await unpack(within({ ...content, progress }, 'zip', csv.read(), signal), signal);
  const others = zip.members.filter((member) => member !== csv);
  return others.length === 0
    ? inner
    : { ...inner, warnings: [passedOver(csv, others), ...inner.warnings] };
}

/** The only member with a CSV extension or, if there is none, the only member. */
function onlyCsv(members: readonly ZipMember[]): ZipMember {
  const csvs = members.filter(({ name }) => CSV_NAME.test(name));
  const [first, second] = csvs.length > 0 ? csvs : members;
  if (first && !second) return first;
  throw new LedgerfoldError({
    code: 'FILE_ZIP_CONTENTS',
    reason:
      first && second
        ? `the zip holds several files, such as ${quoted(first.name)} and ${quoted(second.name)}`
        : 'the zip holds no file',
    remedy: 'Unpack it, and name the CSV files to read.',
  });
}

function passedOver(read: ZipMember, others: readonly ZipMember[]): string {
  const names = others.map(({ name }) => quoted(name));
  return `only ${quoted(read.name)} is read from the zip, and not ${listed(names, 'or', MAX_NAMED)}; to count any of those, unpack it`;
}
