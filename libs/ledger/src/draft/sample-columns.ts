/* What the first rows show of each column. */
import { cellText } from '@ledgerfold/cells';
import { splitAmount } from '../fields/affixes.js';
import { clipped } from '../fields/word.js';
import { readName, type ColumnName } from '../layout/column-names.js';
import type { Header } from '../layout/header.js';
import type { Column } from '../layout/layout.js';
import { means } from '../layout/vocabulary.js';
import type { LedgerTable } from '../plan/table.js';

export interface SampleColumn extends ColumnName {
  readonly name: string;
  readonly position: number;
  /** How a layout names it. */
  readonly column: Column;
  /** One for each row. A stand-in for an empty cell is empty here. */
  readonly cells: readonly string[];
  /** The stand-ins that it has. */
  readonly empty: readonly string[];
  readonly holds: 'times' | 'clocks' | 'numbers' | 'text' | 'nothing';
}

const STAND_INS = ['-', '--'];

const TIME =
  /\d[-/.] ?\d\d?[-/.] ?\d\d(?!\d*,)|^\d\d? ?\p{L}{3,}\.? ?\d|\p{L}{3}\.? \d\d?,? \d{4}/u;
const CLOCK = /^\d\d?:\d\d/;
const UNIT = /^[\s()+\u2212-]*[\p{L}\p{Sc}\d]{0,10}[\s()+\u2212-]*$/u;

export function sampleColumns(header: Header, table: LedgerTable): SampleColumn[] {
  // A narrower row is likely to be a total or prose, and a repeated header is no row either.
  const rows = [...table.sample()].filter(
    ({ fields }) => fields.length > header.keys.length / 2 && fields.join() !== header.names.join(),
  );
  return header.names.flatMap((name, position) => {
    if (!header.keys[position]) return [];
    const texts = rows.map(({ fields }) => clipped(fields[position] ?? ''));
    const cells = texts.map((text) => (STAND_INS.includes(text) ? '' : text));
    const meaning = readName(name);
    return {
      ...meaning,
      ...translatedName(name),
      name: name.trim(),
      position,
      column: columnAt(header, position),
      cells,
      empty: STAND_INS.filter((text) => texts.includes(text)),
      holds: contentsOf(cells),
    };
  });
}

export function columnAt(header: Header, position: number): Column {
  const name = header.names[position]!.trim();
  if (header.hasOne(name)) return name;
  const same = header.keys.slice(0, position + 1).filter((key) => key === header.keys[position]);
  return { name, nth: same.length };
}

/** Whether most of the cells that are not empty pass a test. */
export function mostOf(cells: readonly string[], passes: (cell: string) => boolean): boolean {
  const filled = cells.filter(Boolean);
  return filled.filter(passes).length > filled.length / 2;
}

export function isNegative(cell: string): boolean {
  const { before = '', number = '', after = '' } = splitAmount(clipped(cellText(cell))) ?? {};
  return /[(\u2212\u2013-]/.test(before + after) && /^[^e]*[1-9]/i.test(number);
}

export function hasUnit(cell: string): boolean {
  const { before = '', after = '' } = splitAmount(cell) ?? {};
  return /\p{L}{2}/u.test(before + after);
}

function translatedName(name: string): Partial<ColumnName> {
  if (means(name, 'quantity') || means(name, 'amount')) return { kind: 'amount', qualifier: '' };
  return means(name, 'token') || means(name, 'currency') ? { kind: 'token', qualifier: '' } : {};
}

function contentsOf(cells: readonly string[]): SampleColumn['holds'] {
  if (!cells.some(Boolean)) return 'nothing';
  if (mostOf(cells, (cell) => CLOCK.test(cell))) return 'clocks';
  if (mostOf(cells, isTime)) return 'times';
  return mostOf(cells, isNumber) ? 'numbers' : 'text';
}

function isTime(cell: string): boolean {
  return TIME.test(cell) && !/^\d{1,3}(\.\d{3})+(,\d+)?$/.test(cell);
}

/** A ticker such as `1INCH` or `ETH2` is not told from an amount with a unit, but few are like it. */
function isNumber(cell: string): boolean {
  const parts = splitAmount(cell);
  return parts !== undefined && UNIT.test(parts.before) && UNIT.test(parts.after);
}
