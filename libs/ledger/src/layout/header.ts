import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { listed } from '../fields/refusal.js';
import { remembered } from '../fields/remembered.js';
import { clipped } from '../fields/word.js';
import type { Column } from './layout.js';

const MOST_LISTED = 30;

/** What does not count in a name. Exports that were joined leave a byte-order mark before quotes. */
const IGNORED = /[\s\u200b-\u200f_\-.:*#()[\]"']/g;

/** The one spelling of a column's name: `Transaction Type` and `transaction_type` are the same. */
const columnKey = remembered(
  (name) => clipped(name).normalize('NFKC').toLowerCase().replace(IGNORED, '') || name.trim(),
);

/** The keys of a row's names, without the empty ones at its end. */
export function columnKeys(names: readonly string[]): string[] {
  const keys = names.map(columnKey);
  return keys.slice(0, keys.findLastIndex(Boolean) + 1);
}

/** The names of a table's columns. */
export class Header {
  readonly names: readonly string[];
  readonly keys: readonly string[];
  readonly #line: number | undefined;

  constructor(names: readonly string[], line?: number) {
    this.names = names;
    this.keys = columnKeys(names);
    this.#line = line;
  }

  has(column: Column): boolean {
    return this.#positionsOf(column).length > 0;
  }

  hasOne(column: Column): boolean {
    return this.#positionsOf(column).length === 1;
  }

  /** Where a column is. Throws unless exactly one has any of its names. */
  positionOf(column: Column): number {
    const positions = this.#positionsOf(column);
    if (positions.length === 1) return positions[0]!;
    if (positions.length === 0) throw this.lacks([column]);
    const rivals = positions.slice(0, 2).map((at) => `${at + 1} (${quoted(this.names[at]!)})`);
    throw this.refusal({
      code: 'LAYOUT_DOUBLED_COLUMN',
      reason: `columns ${listed(rivals, 'and')} could both be ${quoted(firstName(column))}`,
      remedy: 'Rename one of them, or name the one to read with --layout FILE.',
    });
  }

  lacks(columns: readonly Column[], ofLayout = ''): LedgerfoldError {
    const names = [...new Set(columns.map((column) => quoted(firstName(column))))];
    return this.refusal({
      code: 'LAYOUT_MISSING_COLUMN',
      reason: `there is no ${listed(names, 'or')} column${ofLayout && ` for the layout ${quoted(ofLayout)}`}`,
      remedy: 'Rename the columns, or describe this export with --layout FILE.',
    });
  }

  /** An error that goes on to list the columns. */
  refusal(fault: { code: string; reason: string; remedy: string }): LedgerfoldError {
    const found = this.names.slice(0, Math.min(this.keys.length, MOST_LISTED)).map(quoted);
    if (this.keys.length > MOST_LISTED) found.push(`${this.keys.length - MOST_LISTED} more`);
    const reason = `${fault.reason}; the columns are ${listed(found, 'and')}`;
    return new LedgerfoldError({ ...fault, reason, line: this.#line });
  }

  #positionsOf(column: Column): number[] {
    const wanted = [column].flat().map(columnKey);
    return this.keys.flatMap((key, position) => (wanted.includes(key) ? position : []));
  }
}

function firstName(column: Column): string {
  return typeof column === 'string' ? column : column[0]!;
}
