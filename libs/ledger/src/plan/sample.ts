export interface SampleRow {
  readonly fields: readonly string[];
  readonly line: number;
  readonly text: string;
}

/** A field of the sample, trimmed. */
export interface SampleValue {
  readonly value: string;
  readonly row: SampleRow;
}

const MIN_SAMPLE_ROWS = 100;

/** Yields the first `MIN_SAMPLE_ROWS` rows, then more until `isSettled` returns true. */
export function* untilSettled(
  rows: Iterable<SampleRow>,
  isSettled: () => boolean,
): Generator<SampleRow> {
  let count = 0;
  for (const row of rows) {
    yield row;
    if (++count >= MIN_SAMPLE_ROWS && isSettled()) return;
  }
}

/** Lets several detectors read the rows, each of which is parsed once. */
export function replayable(rows: Iterable<SampleRow>): () => Generator<SampleRow> {
  const source = rows[Symbol.iterator]();
  const seen: SampleRow[] = [];
  return function* () {
    yield* seen;
    for (let next; !(next = source.next()).done;) yield seen[seen.push(next.value) - 1]!;
  };
}

export function placeOf({ row }: SampleValue): { line: number; text: string } {
  return { line: row.line, text: row.text };
}
