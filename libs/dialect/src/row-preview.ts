import { LedgerfoldError, type Dialect } from '@ledgerfold/core';
import { filled } from './cells.js';
import { valueOrError, readBlocks, type Block, type Head, type Position } from './records.js';

/** A row near the top of a text. A malformed one has a fault, and no fields. */
export interface TopRow {
  readonly fields: string[];
  readonly fault?: LedgerfoldError;
  readonly line: number;
  readonly start: Position;
  readonly end: Position;
}

/** Bounds the work on input that has only blank rows. */
const MAX_BLANK_ROWS = 10_000;

/** The first non-blank rows, parsed lazily in one dialect. */
export class RowPreview {
  readonly dialect: Dialect;
  readonly #blocks: Iterator<Block>;
  readonly #rows: TopRow[] = [];
  #blankRows = 0;
  #fault: LedgerfoldError | undefined;

  constructor(head: Head, dialect: Dialect, from: Position) {
    this.dialect = dialect;
    // Read one record per block, since only blocks have an offset.
    this.#blocks = readBlocks(head, dialect, from, 1);
  }

  /** The error that stopped parsing before the end of the head, if any. */
  get fault(): LedgerfoldError | undefined {
    return this.#fault;
  }

  row(index: number): TopRow | undefined {
    while (index >= this.#rows.length && this.#blankRows < MAX_BLANK_ROWS) {
      const next = valueOrError(() => this.#blocks.next());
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
    const fields = rows.length === 0 ? [] : valueOrError(() => rows.row(0));
    if (Array.isArray(fields) && filled(fields).length === 0) {
      this.#blankRows++;
      return;
    }
    const content = Array.isArray(fields) ? { fields } : { fields: [], fault: fields };
    this.#rows.push({ ...content, line: rows.locate(0).line, start, end });
  }
}
