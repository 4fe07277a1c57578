/* Tables that are no ledgers, for the benchmarks of rows and groups. */
import { Random } from './random.js';
import type { RowWriter } from './row-writer.js';

interface TableRecipe {
  /** The rows that make about 1 GB. */
  readonly rows: number;
  readonly delimiter: string;
  /** Each column's name, and the decimals of one that holds numbers. */
  readonly columns: Readonly<Record<string, number | 'text'>>;
  /** The column to group by, and its texts. */
  readonly by: string;
  keys(): readonly string[];
  /** The column to measure, and the bounds of its values, in units of its last decimal. */
  readonly measure: string;
  readonly range: readonly [least: number, most: number];
  /** Writes a row with this key and value. */
  writeRow(out: RowWriter, key: Uint8Array, units: number, random: Random): void;
}

const SYLLABLES = 'ba chu del fi gor han ka lo mir no pe qo ras sit ta vu é ñ ø ü'.split(' ');
const STATUSES = ['delivered', 'shipped', 'returned', 'pending'];
const COUNTRIES = ['DE', 'FR', 'JP', 'NO', 'PT', 'US'];
const CHANNELS = ['web', 'store', 'phone', 'marketplace'];
const NOTES = ['', '', '', 'gift wrap', 'leave at the door', '"fragile, this side up"'];

/** Distinct invented names of 3 to 24 bytes, of which most are short. */
function names(count: number, syllables: readonly string[]): string[] {
  const random = new Random(count);
  const found = new Set<string>();
  while (found.size < count) {
    const length = random.below(12) === 0 ? random.between(5, 10) : random.between(2, 4);
    const name = Array.from({ length }, () => random.pick(syllables)).join('');
    const bytes = Buffer.byteLength(name);
    if (bytes >= 3 && bytes <= 24) found.add(name[0]!.toUpperCase() + name.slice(1));
  }
  return [...found];
}

function writeNumber(out: RowWriter, units: number, decimals: number): RowWriter {
  const [size, one] = [Math.abs(units), 10 ** decimals];
  if (units < 0) out.ascii('-');
  return out
    .integer(Math.floor(size / one))
    .ascii('.')
    .digits(size % one, decimals);
}

/** The rows of the One Billion Row Challenge, with a header. */
const cities: TableRecipe = {
  rows: 75_000_000,
  delimiter: ';',
  columns: { city: 'text', temperature: 1 },
  by: 'city',
  keys: () => names(413, SYLLABLES),
  measure: 'temperature',
  range: [-300, 500],
  writeRow: (out, key, units) => void writeNumber(out.bytes(key).ascii(';'), units, 1).ascii('\n'),
};

const sensors: TableRecipe = {
  rows: 48_000_000,
  delimiter: ',',
  columns: { sensor: 'text', reading: 3 },
  by: 'sensor',
  keys: () => Array.from({ length: 10_000 }, (_, number) => `sensor-${number}`),
  measure: 'reading',
  range: [-999_999, 999_999],
  writeRow: (out, key, units) => void writeNumber(out.bytes(key).ascii(','), units, 3).ascii('\n'),
};

const orders: TableRecipe = {
  rows: 10_000_000,
  delimiter: ',',
  columns: {
    ...{ order: 'text', day: 'text', customer: 'text', country: 'text', city: 'text' },
    ...{ product: 'text', quantity: 0, price: 2, discount: 2 },
    ...{ channel: 'text', status: 'text', note: 'text' },
  },
  by: 'city',
  keys: () => names(200, SYLLABLES.slice(0, -4)),
  measure: 'price',
  range: [99, 99_999],
  writeRow(out, key, units, random) {
    out.hex(random.bits()).ascii(',').integer(random.between(2015, 2025)).ascii('-');
    out.digits(random.between(1, 12), 2).ascii('-').digits(random.between(1, 28), 2);
    out
      .ascii(',customer-')
      .integer(random.below(1e6))
      .ascii(`,${random.pick(COUNTRIES)},`);
    out.bytes(key).ascii(',SKU-').digits(random.below(1e5), 5).ascii(',');
    writeNumber(out.integer(random.between(1, 20)).ascii(','), units, 2).ascii(',');
    writeNumber(out, random.below(50), 2).ascii(`,${random.pick(CHANNELS)},`);
    out.ascii(`${random.pick(STATUSES)},${random.pick(NOTES)}\n`);
  },
};

export const TABLES = { cities, sensors, orders };

export type TableShape = keyof typeof TABLES;
