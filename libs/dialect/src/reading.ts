import { LedgerfoldError, type Dialect } from '@ledgerfold/core';
import { orFault, readBlocks, type Block, type Head, type Position } from './records.js';

/** A row near the top of a text. A malformed one has a fault, and no fields. */
export interface TopRow {
  readonly fields: string[];
  readonly fault?: LedgerfoldError;
  readonly line: number;
  readonly start: Position;
  readonly end: Position;
}

/** Bounds the work on a text of nothing but blank rows. */
const MOST_BLANK_ROWS = 10_000;

/** The first rows that are not blank, as one dialect reads them. Parses them when asked. */
export class Reading {
  readonly dialect: Dialect;
  readonly #blocks: Iterator<Block>;
  readonly #rows: TopRow[] = [];
  #blankRows = 0;
  #fault: LedgerfoldError | undefined;

  constructor(head: Head, dialect: Dialect, from: Position) {
    this.dialect = dialect;
    // One record a block, since only blocks have an offset.
    this.#blocks = readBlocks(head, dialect, from, 1);
  }

  /** What has kept the rows from going on, if it is not the end of the head. */
  get fault(): LedgerfoldError | undefined {
    return this.#fault;
  }

  row(index: number): TopRow | undefined {
    while (index >= this.#rows.length && this.#blankRows < MOST_BLANK_ROWS) {
      const next = orFault(() => this.#blocks.next());
      if (next instanceof LedgerfoldError) this.#fault = next;
      if (next instanceof LedgerfoldError || next.done) break;
      this.#keep(next.value);
    }
    return this.#rows[index];
  }

  first(count: number): TopRow[] {
    this.row(count - 1);
    return this.#rows.slice(0, count);
  }

  #keep({ rows, start, end }: Block): void {
    const fields = rows.length === 0 ? [] : orFault(() => rows.row(0));
    if (Array.isArray(fields) && filled(fields).length === 0) {
      this.#blankRows++;
      return;
    }
    const content = Array.isArray(fields) ? { fields } : { fields: [], fault: fields };
    this.#rows.push({ ...content, line: rows.locate(0).line, start, end });
  }
}

/** The fields that are not blank, trimmed. */
export function filled(fields: readonly string[]): string[] {
  return fields.map((field) => field.trim()).filter(Boolean);
}
