/** Maps the lines of a sheet's CSV to its rows. They differ below a cell that holds a line break. */
export class RowNumbers {
  /** The rows that take several lines, in order. */
  readonly #rows: number[] = [];
  /** The last line of each. */
  readonly #lastLines: number[] = [];

  /** A row that was added by an earlier reading of the sheet is ignored. */
  add(row: number, lineBreaks: number): void {
    const previous = this.#rows.at(-1) ?? 0;
    if (lineBreaks === 0 || row <= previous) return;
    this.#rows.push(row);
    this.#lastLines.push((this.#lastLines.at(-1) ?? 0) + row - previous + lineBreaks);
  }

  rowOf(line: number): number {
    // Binary search for the first of the rows that ends on this line or later.
    let [low, high] = [0, this.#rows.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#lastLines[middle]! < line) low = middle + 1;
      else high = middle;
    }
    const row = (this.#rows[low - 1] ?? 0) + line - (this.#lastLines[low - 1] ?? 0);
    return Math.min(row, this.#rows[low] ?? Infinity);
  }
}
