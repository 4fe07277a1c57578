import { Decimal, LIMITS, type PackedSums } from '@ledgerfold/core';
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
    for (let from = 0; from < more.length; from += 2 * width) {
      const indexes = from + 2 * scales.length + 2;
      const key = keys[more[indexes + 1]!]!;
      let first = this.#cellOf.get(key);
      if (first === undefined) this.#cellOf.set(key, (first = step * this.#cellOf.size));
      this.#addCell(first + 2 * width * more[indexes]!, more, from);
    }
    if (this.#cellOf.size > LIMITS.groups) this.flush();
  }

  flush(): void {
    const { scales, width } = this.#form;
    const int64 = new BigInt64Array(this.#cells.buffer);
    const boundScales = scales.filter((_, at) => at % 2 === 1);
    const [sumAt, boundAt] = [partsReader(int64, scales), partsReader(int64, boundScales)];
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

  #addCell(cell: number, more: Int32Array, from: number): void {
    const cells = this.#cells;
    const counts = 2 * this.#form.scales.length;
    const bound = this.#form.width - this.#form.scales.length - 2;
    for (let at = 0; at < counts; at += 2) {
      const low = (cells[cell + at]! >>> 0) + (more[from + at]! >>> 0);
      cells[cell + at] = low;
      cells[cell + at + 1]! += more[from + at + 1]! + Number(low >= 2 ** 32);
    }
    const isFirst = cells[cell + counts + 1] === 0;
    cells[cell + counts]! += more[from + counts]!;
    cells[cell + counts + 1]! += more[from + counts + 1]!;
    if (bound === 0 || more[from + counts + 1] === 0) return;
    // The least must compare as less to be taken, and the most as greater.
    for (let at = counts + 4, wanted = -1; wanted <= 1; at += bound, wanted += 2) {
      if (!isFirst && compareParts(more, from + at, cells, cell + at, bound) !== wanted) continue;
      for (let half = at; half < at + bound; half++) cells[cell + half] = more[from + half]!;
    }
  }

  #reserve(length: number): void {
    if (length <= this.#cells.length) return;
    const larger = new Int32Array(Math.max(length, 2 * this.#cells.length));
    larger.set(this.#cells);
    this.#cells = larger;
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
    const difference =
      a[atA + at + 1]! - b[atB + at + 1]! || (a[atA + at]! >>> 0) - (b[atB + at]! >>> 0);
    if (difference !== 0) return Math.sign(difference);
  }
  return 0;
}

/** Reads the number whose parts, one for each scale, begin at an index. */
function partsReader(int64: BigInt64Array, scales: readonly number[]): (first: number) => Decimal {
  const scale = scales.at(-1) ?? 0;
  const weights = scales.slice(0, -1).map((each) => 10n ** BigInt(scale - each));
  return (first) => {
    let units = int64[first + weights.length]!;
    for (let part = 0; part < weights.length; part++)
      units += int64[first + part]! * weights[part]!;
    return new Decimal(units, scale);
  };
}
