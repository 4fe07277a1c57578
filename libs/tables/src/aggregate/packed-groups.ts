import { Decimal, LIMITS, packedUnitsReader, type PackedSums } from '@ledgerfold/core';
import { addSummary, type Groups } from './groups.js';

/** Up to so many rows, a count fits its 32 bits, and a part of a sum its 64. */
const MAX_ROWS = 2 ** 30;

/**
 * Adds up the kernel's sums in the form that they come in. Every segment has a sum for nearly every
 * group, so making decimals of each would take as long as reading the segment.
 */
export class PackedGroups {
  readonly #groups: Groups;
  readonly #cellsPerKey: number;
  /** Where each key's cells begin, one for each measure. An integer of 64 bits is two entries, the low half first. */
  readonly #cellOf = new Map<string, number>();
  #cells = new Int32Array(0);
  #form: Pick<PackedSums, 'scales' | 'width'> = { scales: [], width: 0 };
  #rows = 0;

  /** `groups` gets the sums, at the latest when `flush` is called. */
  constructor(groups: Groups, measures: number) {
    this.#cellsPerKey = measures || 1;
    this.#groups = groups;
  }

  /** `rows` is at least the count of the rows behind the sums. */
  add(sums: PackedSums, rows: number): void {
    const { keys, scales, width } = sums;
    if (this.#rows + rows > MAX_ROWS || `${scales}` !== `${this.#form.scales}`) this.flush();
    this.#form = { scales, width };
    this.#rows += rows;
    // A `Buffer` from the pool starts at a multiple of 8.
    const { buffer, byteOffset, length } = Buffer.from(sums.cells, 'base64');
    const more = new Int32Array(buffer, byteOffset, length / 4);
    const step = 2 * width * this.#cellsPerKey;
    this.#reserve(step * (this.#cellOf.size + keys.length));
    const firstCells = keys.map((key) => this.#firstCellOf(key, step));
    addCells(this.#cells, more, firstCells, { parts: scales.length, width });
    if (this.#cellOf.size > LIMITS.groups) this.flush();
  }

  flush(): void {
    const { scales, width } = this.#form;
    const int64 = new BigInt64Array(this.#cells.buffer);
    const boundScales = scales.filter((_, at) => at % 2 === 1);
    const [sumAt, boundAt] = [decimalReader(int64, scales), decimalReader(int64, boundScales)];
    const range = scales.length + 2;
    this.#cellOf.forEach((first, id) => {
      const group = this.#groups.addRows(id, this.#cells[first + 2 * scales.length]!);
      for (
        let measure = 0, cell = first / 2;
        measure < this.#cellsPerKey;
        measure++, cell += width
      ) {
        const count = this.#cells[2 * (cell + scales.length) + 1]!;
        if (count === 0) continue;
        const min = width > range ? boundAt(cell + range) : Decimal.ZERO;
        const max = width > range ? boundAt(cell + range + boundScales.length) : Decimal.ZERO;
        addSummary(group, measure, { count, sum: sumAt(cell), min, max });
      }
    });
    this.#cellOf.clear();
    this.#cells = new Int32Array(0);
    this.#rows = 0;
  }

  #firstCellOf(key: string, step: number): number {
    let first = this.#cellOf.get(key);
    if (first === undefined) this.#cellOf.set(key, (first = step * this.#cellOf.size));
    return first;
  }

  #reserve(length: number): void {
    if (length <= this.#cells.length) return;
    const larger = new Int32Array(Math.max(length, 2 * this.#cells.length));
    larger.set(this.#cells);
    this.#cells = larger;
  }
}

/** Adds each cell of `more` to that of its key and measure. */
function addCells(
  cells: Int32Array,
  more: Int32Array,
  firstCells: readonly number[],
  { parts, width }: { readonly parts: number; readonly width: number },
): void {
  const [counts, bound] = [2 * parts, width - parts - 2];
  for (let from = 0; from < more.length; from += 2 * width) {
    const cell = firstCells[more[from + counts + 3]!]! + 2 * width * more[from + counts + 2]!;
    for (let at = 0; at < counts; at += 2) {
      const low = (cells[cell + at]! + more[from + at]!) | 0;
      const carry = Number(low >>> 0 < more[from + at]! >>> 0);
      cells[cell + at] = low;
      cells[cell + at + 1] = (cells[cell + at + 1]! + more[from + at + 1]! + carry) | 0;
    }
    const isFirst = cells[cell + counts + 1] === 0;
    cells[cell + counts]! += more[from + counts]!;
    cells[cell + counts + 1]! += more[from + counts + 1]!;
    if (bound === 0 || more[from + counts + 1] === 0) continue;
    // The least must compare as less to be taken, and the most as greater.
    for (let at = counts + 4, wanted = -1; wanted <= 1; at += bound, wanted += 2) {
      if (compareParts(more, from + at, cells, cell + at, bound) !== wanted && !isFirst) continue;
      for (let half = at; half < at + bound; half++) cells[cell + half] = more[from + half]!;
    }
  }
}

/** Compares two amounts of `halves` entries. Their parts all have their sign, so the first that differs decides. */
function compareParts(
  a: Int32Array,
  atA: number,
  b: Int32Array,
  atB: number,
  halves: number,
): number {
  for (let at = 0; at < halves; at += 2) {
    if (a[atA + at + 1] !== b[atB + at + 1]) return a[atA + at + 1]! < b[atB + at + 1]! ? -1 : 1;
    if (a[atA + at] !== b[atB + at]) return a[atA + at]! >>> 0 < b[atB + at]! >>> 0 ? -1 : 1;
  }
  return 0;
}

function decimalReader(int64: BigInt64Array, scales: readonly number[]): (at: number) => Decimal {
  const [unitsAt, scale] = [packedUnitsReader(int64, scales), scales.at(-1)];
  return (at) => new Decimal(unitsAt(at), scale);
}
