import type { Dialect } from '@ledgerfold/core';
import { Random } from '@ledgerfold/generator';
import type { LedgerOptions } from '@ledgerfold/ledger';

/** A valid ledger, in one of the many forms that the tuned path takes. */
export interface Specimen {
  readonly dialect: Dialect;
  readonly options: LedgerOptions;
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly headerText: string;
  readonly body: Buffer;
}

const TOKENS = [
  'BTC',
  'eth',
  ' XRP ',
  'Ð€',
  'FIFTEEN_LETTERS',
  'SIXTEEN_LETTERS_',
  '0x'.padEnd(42, 'a0'),
];
const PLAIN_NOTES = ['', 'note', 'é'.repeat(40)];
const NOTES = [...PLAIN_NOTES, '5" disk', 'a,b;c|d', '"quoted"', 'x\n1,DEPOSIT,BTC,1\r\n'];
const ZONES = ['', '', 'Z', ' UTC', '+05:30', '-23:59'];

export function specimenOf(random: Random): Specimen {
  const dialect = { delimiter: random.pick(',,,;\t|'), padded: random.below(6) === 0 };
  const options: LedgerOptions = {
    decimalMark: random.pick(['.', '.', ',', undefined] as const),
    dateFormat: random.pick([
      undefined,
      undefined,
      undefined,
      'DD/MM/YYYY',
      'MM/DD/YYYY',
      'seconds',
    ]),
    signed: random.below(4) === 0,
    timeZone: random.pick(['UTC', 'UTC', 'America/New_York']),
  };
  const notes = random.pick([PLAIN_NOTES, NOTES]);
  // In half the ledgers all times have one form, as the kernel hopes.
  const formSeed = random.below(2) === 0 ? random.below(2 ** 30) : undefined;
  const forms = (): Random => (formSeed === undefined ? random : new Random(formSeed));
  const span = random.pick([1e7, 1e9]);
  const columns: Record<string, () => string> = {
    timestamp: () =>
      timeOf((1e9 + random.below(span)) * 1000 + random.below(1000), forms(), options),
    transaction_type: () => random.pick(['DEPOSIT', 'WITHDRAWAL', 'withdraw']),
    token: () => random.pick(TOKENS),
    amount: () => amountOf(random, options),
    note: () => random.pick(notes),
  };
  const header = shuffled(random, Object.keys(columns).slice(0, random.between(4, 5)));
  const rowCount = random.below(200) === 0 ? 3000 : random.between(1, 60);
  const rows = Array.from({ length: rowCount }, () => header.map((name) => columns[name]!()));

  const quotedShare = random.pick([0, 0, 0.3, 1]);
  const lineEnds = random.pick([
    ['\n'],
    ['\n'],
    ['\r\n'],
    ['\r'],
    ['\n', '\r\n', '\r\r\n', '\n\n'],
  ]);
  const write = (field: string): string =>
    /^"|[\r\n]/.test(field) || field.includes(dialect.delimiter) || random.fraction() < quotedShare
      ? `"${field.replaceAll('"', '""')}"`
      : field;
  const lineOf = (fields: readonly string[]): string =>
    fields.map(write).join(dialect.delimiter + (dialect.padded ? ' ' : '')) + random.pick(lineEnds);
  return {
    dialect,
    options,
    header,
    rows,
    headerText: lineOf(header),
    body: Buffer.from(rows.map(lineOf).join('')),
  };
}

function timeOf(instant: number, random: Random, { dateFormat }: LedgerOptions): string {
  if (random.below(2) === 0) {
    const seconds = [`${Math.floor(instant / 1000)}`, (instant / 1000).toFixed(4)];
    return random.pick(
      dateFormat === 'seconds' ? seconds : [...seconds, `${instant}`, `${instant}123`],
    );
  }
  const iso = new Date(instant).toISOString();
  const [year, month, day] = iso.slice(0, 10).split('-');
  const dates: Partial<Record<string, string>> = {
    'DD/MM/YYYY': [day, month, year].join(random.pick('/.-')),
    'MM/DD/YYYY': [month, day, year].join('/'),
  };
  const clock = iso.slice(11, random.pick([11, 16, 19, 19, 21, 23]));
  const date = dates[dateFormat ?? ''] ?? iso.slice(0, 10);
  return clock ? date + random.pick('T ') + clock + random.pick(ZONES) : date;
}

function amountOf(random: Random, { decimalMark, signed }: LedgerOptions): string {
  const most = random.pick([2, 9, 25]);
  const digits = (): string =>
    Array.from({ length: random.between(1, most) }, () => random.below(10)).join('');
  const sign = signed ? random.pick(['', '-', '+']) : '';
  return sign + digits() + (decimalMark && random.below(8) > 0 ? decimalMark + digits() : '');
}

function shuffled<Item>(random: Random, items: Item[]): Item[] {
  return Array.from(items.slice(), () => items.splice(random.below(items.length), 1)[0]!);
}
