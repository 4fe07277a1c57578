import { zoneInName } from '@ledgerfold/cells';
import { LedgerfoldError, listed, quoted } from '@ledgerfold/core';
import { memoized } from '../fields/memoized.js';
import { clipped } from '../fields/word.js';
import type { Column } from './layout.js';

const MAX_LISTED = 30;

export const START_A_LAYOUT =
  'Run "ledgerfold layout FILE" for a starting layout, finish it, and pass it with --layout.';

/** Characters ignored in names. Quotes remain when concatenated exports put a BOM before them. */
const IGNORED = /[\s\u200b-\u200f_\-.:*#()[\]"']/g;

/** Normalises a column name, so that `Transaction Type` and `transaction_type` match. */
export const columnKey: (name: string) => string = memoized(
  (name) => clipped(name).normalize('NFKC').toLowerCase().replace(IGNORED, '') || name.trim(),
);

/** The key of a name without the zone in it, or '' if it has none. */
const keyBesideZone = memoized((name) => columnKey(zoneInName(name)?.rest ?? ''));

export function namesZone(name: string): boolean {
  return keyBesideZone(name) !== '';
}

/** The keys of a row's names, without the empty ones at its end. */
export function columnKeys(names: readonly string[]): string[] {
  const keys = names.map(columnKey);
  return keys.slice(0, keys.findLastIndex(Boolean) + 1);
}

/** The names of a table's columns. */
export class Header {
  readonly names: readonly string[];
  readonly keys: readonly string[];
  readonly line: number | undefined;
  readonly #namesZone: boolean;

  constructor(names: readonly string[], line?: number) {
    this.names = names;
    this.keys = columnKeys(names);
    this.line = line;
    this.#namesZone = names.some(namesZone);
  }

  has(column: Column): boolean {
    return this.#positionsOf(column).length > 0;
  }

  hasOne(column: Column): boolean {
    return this.#positionsOf(column).length === 1;
  }

  /** The names that pass a test or, if none does, those that pass it without their zone. */
  namesWhere(passes: (name: string) => boolean): string[] {
    const exact = this.names.filter(passes);
    if (exact.length > 0 || !this.#namesZone) return exact;
    return this.names.filter((name) => passes(keyBesideZone(name)));
  }

  /** Returns a column's index. Throws unless exactly one column has any of its names. */
  positionOf(column: Column): number {
    const positions = this.#positionsOf(column);
    if (positions.length === 1) return positions[0]!;
    if (positions.length === 0) throw this.lacks([column]);
    const duplicates = positions.slice(0, 2).map((at) => `${at + 1} (${quoted(this.names[at]!)})`);
    throw this.refusal({
      code: 'LAYOUT_DOUBLED_COLUMN',
      reason: `columns ${listed(duplicates, 'and')} could both be ${quoted(firstName(column))}`,
      remedy: `A layout can say which to read. ${START_A_LAYOUT}`,
    });
  }

  lacks(columns: readonly Column[], ofLayout = ''): LedgerfoldError {
    const names = [...new Set(columns.map((column) => quoted(firstName(column))))];
    return this.refusal({
      code: 'LAYOUT_MISSING_COLUMN',
      reason: `there is no ${listed(names, 'or')} column${ofLayout && ` for the layout ${quoted(ofLayout)}`}`,
      remedy: this.names.some((name) => name.includes('\ufffd'))
        ? `The header is not UTF-8: pass --encoding. If that is not enough, it needs a layout. ${START_A_LAYOUT}`
        : `Rename the columns of a ledger of your own. An export needs a layout. ${START_A_LAYOUT}`,
    });
  }

  /** Builds an error whose reason also lists the header's columns. */
  refusal(fault: { code: string; reason: string; remedy: string }): LedgerfoldError {
    const found = this.names.slice(0, this.keys.length).map(quoted);
    const reason = `${fault.reason}; the columns are ${listed(found, 'and', MAX_LISTED)}`;
    return new LedgerfoldError({ ...fault, reason, line: this.line });
  }

  /** Where no name fits exactly, `Date(UTC+1)` stands for `Date`, and for `Date(UTC)` too. */
  #positionsOf(column: Column): number[] {
    if (isNth(column)) return this.#positionsOf(column.name).slice(column.nth - 1, column.nth);
    const wanted = typeof column === 'string' ? [column] : column;
    const exact = positionsIn(this.keys, wanted.map(columnKey));
    if (exact.length > 0 || !this.#namesZone) return exact;
    return positionsIn(
      this.names.map(keyBesideZone),
      wanted.map((name) => keyBesideZone(name) || columnKey(name)),
    );
  }
}

function positionsIn(keys: readonly string[], wanted: readonly string[]): number[] {
  const positions: number[] = [];
  for (let at = 0; at < keys.length; at++) if (wanted.includes(keys[at]!)) positions.push(at);
  return positions;
}

function isNth(column: Column): column is Extract<Column, { nth: number }> {
  return typeof column === 'object' && 'nth' in column;
}

function firstName(column: Column): string {
  if (isNth(column)) return column.name;
  return typeof column === 'string' ? column : column[0]!;
}
