import { LedgerfoldError, quoted, type Place } from '@ledgerfold/core';

/** A cell from the first rows of a file, trimmed. A sample of them can be iterated more than once. */
export interface Cell {
  readonly value: string;
  readonly place: Place;
  /** It is an amount that names a currency, and so seldom has three decimals. */
  readonly isMoney?: boolean;
}

/** How a file's cells are to be read. */
export interface Finding<Form> {
  readonly form: Form;
  /** Short descriptions of anything unusual, such as `decimal commas`. */
  readonly detected: string[];
  readonly warnings: string[];
}

const MIN_CELLS = 100;

/** Yields the first `MIN_CELLS` cells, and then more until `isSettled` says so. */
export function* untilSettled(cells: Iterable<Cell>, isSettled: () => boolean): Generator<Cell> {
  let count = 0;
  for (const cell of cells) {
    yield cell;
    if (++count >= MIN_CELLS && isSettled()) return;
  }
}

/**
 * Warns if a flag makes a cell mean something else than it would without. A flag holds for every
 * file of a run, and may have been meant for another. `weigh` throws if the file is in doubt, and
 * `readerOf` gives a cell's meaning as text, if it has one.
 */
export function checkFlag<Form>(
  sample: Iterable<Cell>,
  flag: { readonly text: string; readonly form: Form },
  weigh: (cells: Iterable<Cell>) => Form,
  readerOf: (form: Form) => (value: string) => string | undefined,
): string[] {
  const weighed: Cell[] = [];
  function* recorded(): Generator<Cell> {
    for (const cell of sample) yield weighed[weighed.push(cell) - 1]!;
  }
  let readWithout: ReturnType<typeof readerOf>;
  try {
    readWithout = readerOf(weigh(recorded()));
  } catch (error) {
    if (error instanceof LedgerfoldError) return [];
    throw error;
  }
  const readWith = readerOf(flag.form);
  for (const { value, place } of weighed) {
    const [meant, otherwise] = [readWith(value), readWithout(value)];
    if (otherwise === undefined || meant === otherwise) continue;
    const effect = meant ? `reads ${quoted(value)} as ${meant}` : `cannot read ${quoted(value)}`;
    return [
      `line ${place.line}: ${flag.text} ${effect}, which would otherwise be ${otherwise}; ` +
        'if the flag is meant for another file, read this one in a run of its own',
    ];
  }
  return [];
}
