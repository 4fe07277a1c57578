import { cellText, type Cell } from '@ledgerfold/cells';

export interface SampleRow {
  readonly fields: readonly string[];
  readonly line: number;
  readonly text: string;
}

const MIN_SAMPLE_ROWS = 100;

/** Yields the first `MIN_SAMPLE_ROWS` rows, then more until `isSettled` returns true. */
export function* untilSettled(
  rows: Iterable<SampleRow>,
  isSettled = (): boolean => true,
): Generator<SampleRow> {
  let count = 0;
  for (const row of rows) {
    yield row;
    if (++count >= MIN_SAMPLE_ROWS && isSettled()) return;
  }
}

/** Lets several detectors read the rows, each of which is parsed once. */
export function replayable(rows: Iterable<SampleRow>): Iterable<SampleRow> {
  const source = rows[Symbol.iterator]();
  const seen: SampleRow[] = [];
  return {
    *[Symbol.iterator]() {
      yield* seen;
      for (let next; !(next = source.next()).done;) yield seen[seen.push(next.value) - 1]!;
    },
  };
}

export function rowsWhere(
  rows: Iterable<SampleRow>,
  isWanted: (row: SampleRow) => boolean,
): Iterable<SampleRow> {
  return {
    *[Symbol.iterator]() {
      for (const row of rows) if (isWanted(row)) yield row;
    },
  };
}

/** Gives short rows the empty cells that they left off. */
export function paddedRows(rows: Iterable<SampleRow>, width: number): Iterable<SampleRow> {
  return {
    *[Symbol.iterator]() {
      for (const row of rows) {
        yield row.fields.length < width ? { ...row, fields: padded(row.fields, width) } : row;
      }
    },
  };
}

export function padded(fields: readonly string[], width: number): string[] {
  const cells = fields.slice();
  while (cells.length < width) cells.push('');
  return cells;
}

export function cellsOf(
  rows: Iterable<SampleRow>,
  textOf: (fields: readonly string[]) => string,
): Iterable<Cell> {
  return {
    *[Symbol.iterator]() {
      for (const { fields, line, text } of rows) {
        yield { value: cellText(textOf(fields)), place: { line, text } };
      }
    },
  };
}
