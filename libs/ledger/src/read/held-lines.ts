import type { Fault } from '@ledgerfold/core';
import type { LineKind } from './line-kinds.js';

/** A line that is a bad row if a row follows it, and may be passed over otherwise. */
export interface HeldLine {
  readonly kind: LineKind;
  readonly fault: Fault & { readonly line: number; readonly text: string };
}

/** A held line, or what came next after some, as plain JSON. */
export type LineMark = HeldLine | 'row' | 'header';

/** A line that this many others follow is a bad row. It bounds the memory. */
const MAX_RUN = 1000;

/**
 * Holds the lines of one part of a file that may be totals or prose. It gives up those that the part
 * itself shows to be bad rows, and keeps the rest for `NonRows`.
 */
export class HeldLines {
  /** The runs that a header ended, and what began the part, which may end the run of another. */
  readonly #marks: LineMark[] = [];
  /** The lines since the last row or header. */
  readonly #run: HeldLine[] = [];

  get size(): number {
    return this.#marks.length + this.#run.length;
  }

  /** Returns the line that there is no more room for, if any. */
  addLine(line: HeldLine): HeldLine | undefined {
    if (this.#run.push(line) <= MAX_RUN) return undefined;
    this.#mark('row');
    return this.#run.shift();
  }

  /** Returns the lines above the row, if there are any. */
  addRow(): HeldLine[] | undefined {
    this.#mark('row');
    return this.#run.length > 0 ? this.#run.splice(0) : undefined;
  }

  addHeader(): void {
    this.#marks.push(...this.#run.splice(0));
    this.#mark('header');
  }

  /** Returns the marks in file order, and begins a new part. */
  take(): LineMark[] {
    return [...this.#marks.splice(0), ...this.#run.splice(0)];
  }

  #mark(next: 'row' | 'header'): void {
    if (typeof this.#marks.at(-1) !== 'string') this.#marks.push(next);
  }
}
