/* The answer of `aggregate`, in each format. */
import { Decimal, printable } from '@ledgerfold/core';
import type { Group } from '@ledgerfold/tables';
import type { FormatFlags } from '../flags.js';
import type { Block, Row } from './table/box.js';
import { csvText } from './csv.js';
import { jsonText } from './json.js';
import { exact } from './numbers.js';
import { slicesOf } from './slices.js';

/** An object would put the keys that are whole numbers first. */
interface Keys {
  readonly by: readonly string[];
  readonly numbers: readonly string[];
}

export async function renderGroups(
  groups: readonly Group[],
  keys: Keys,
  format: NonNullable<FormatFlags['format']>,
): Promise<Iterable<string>> {
  if (format === 'json') return groupsJson(groups, keys);
  if (format === 'csv') return groupsCsv(groups, keys);
  const { drawBox } = await import('./table/box.js');
  const header = [...keys.by, ...keys.numbers].map(printable);
  return drawBox([
    { header, textColumns: keys.by.length, blocks: () => tableBlocks(groups, keys) },
  ]);
}

function* groupsJson(groups: readonly Group[], { by, numbers }: Keys): Generator<string> {
  const members = [...by, ...numbers].map((key, at) => ({
    key,
    start: `${at === 0 ? '{' : ','} ${jsonText(key)}: `,
  }));
  const objectOf = (group: Group): string => {
    let text = '';
    for (const { key, start } of members) {
      const value = group[key];
      text += start + (typeof value === 'string' ? jsonText(value) : (value?.toString() ?? 'null'));
    }
    return `${text} }`;
  };
  let before = '[';
  for (const slice of slicesOf(groups)) {
    yield `${before}\n  ${slice.map(objectOf).join(',\n  ')}`;
    before = ',';
  }
  yield groups.length === 0 ? '[]\n' : '\n]\n';
}

/** A negative number is no formula, and a line feed or a tab is harmless within quotes. */
function csvKey(text: string): string {
  return /^-\d+(?:\.\d+)?$/.test(text) ? text : csvText(text.replace(/[^\n\t]+/g, printable));
}

function* groupsCsv(groups: readonly Group[], { by, numbers }: Keys): Generator<string> {
  // A lone empty field needs its quotes, since an empty line is no row.
  const lineOf = (fields: readonly unknown[]): string => `${fields.join() || '""'}\n`;
  const rowOf = (group: Group): string =>
    lineOf([
      ...by.map((key) => csvKey(`${group[key]}`)),
      ...numbers.map((key) => group[key] ?? ''),
    ]);
  yield lineOf([...by, ...numbers].map(csvKey));
  for (const slice of slicesOf(groups)) yield slice.map(rowOf).join('');
}

function* tableBlocks(groups: readonly Group[], { by, numbers }: Keys): Generator<Block> {
  const numberText = (value: Decimal | number | null): string =>
    exact(typeof value === 'number' ? new Decimal(BigInt(value)) : value);
  const rowOf = (group: Group): Row => ({
    cells: [
      ...by.map((key) => printable(`${group[key]}`)),
      ...numbers.map((key) => numberText(group[key] as Decimal | number | null)),
    ],
  });
  yield 'rule';
  for (const slice of slicesOf(groups)) yield slice.map(rowOf);
}
