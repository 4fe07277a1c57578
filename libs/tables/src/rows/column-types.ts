/* The types that `columns` can give a column, and how each is read. */
import type { Zone } from '@ledgerfold/calendar';
import { Refusal, timeReader, weighTimes, type NumberForm } from '@ledgerfold/cells';
import { quoted, type Decimal } from '@ledgerfold/core';
import { isEmpty, numberFormOf, readNumber, sampleCells } from '../cells.js';
import { badOption, isNames, isRecord } from '../options.js';
import type { Table } from '../table.js';

interface Values {
  string: string;
  number: number;
  decimal: Decimal;
  date: Date;
}

/** With `?`, an empty cell is `null`. Without, it is a bad row, unless the type is `string`. */
export type ColumnType = keyof Values | `${keyof Values}?`;

/** The columns to keep: their names, or their names and types. */
export type Columns = readonly string[] | Readonly<Record<string, ColumnType>>;

type ValueOf<Type> = Type extends `${infer Name extends keyof Values}?`
  ? Values[Name] | null
  : Values[Type & keyof Values];

export type Row<Chosen extends Columns | undefined = undefined> = Chosen extends readonly string[]
  ? Record<Chosen[number], string>
  : Chosen extends Columns
    ? { -readonly [Name in keyof Chosen]: ValueOf<Chosen[Name]> }
    : Record<string, string>;

export interface ColumnOptions<Chosen extends Columns | undefined> {
  readonly columns?: Chosen;
  /** Of the `date` columns, such as `DD/MM/YYYY` or `milliseconds`. */
  readonly dateFormat?: string;
}

export type Clock = Pick<Zone, 'name' | 'fromWallClock'>;

/** Gives a `Refusal` for a cell that it cannot read. */
export type Converter = (field: string) => unknown;

export interface ChosenColumn {
  readonly name: string;
  readonly position: number;
  readonly convert: Converter | undefined;
}

const TYPE = /^(?:string|number|decimal|date)\??$/;

/** `Number` reads these rightly. */
const SHORT_NUMBER = { '.': /^-?\d{1,15}(?:\.\d{1,15})?$/, ',': /^-?\d{1,15}$/ };

/** Dates with no time repeat, and are slow to read. */
const DAY_LENGTH = 'YYYY-MM-DD'.length;
const MAX_KEPT_DAYS = 20_000;

export function chooseColumns(
  table: Table,
  { columns, dateFormat }: ColumnOptions<Columns | undefined>,
  zone: Clock,
): ChosenColumn[] {
  const chosen = typesOf(columns ?? table.keys).map(([name, type]) => ({
    ...{ name, position: table.positionOf(name) },
    ...{ type: type.replace('?', '') as keyof Values, mayBeEmpty: type.endsWith('?') },
  }));
  const numeric = chosen.filter(({ type }) => type === 'number' || type === 'decimal');
  const form = numberFormOf(
    table,
    numeric.map(({ position }) => position),
  );
  const readers: Record<keyof Values, (position: number) => Converter> = {
    string: () => (field) => field,
    number: () => doubleReader(form),
    decimal: () => (field) => readNumber(field, form),
    date: (position) => dateReader(table, position, dateFormat, zone),
  };
  return chosen.map(({ name, position, type, mayBeEmpty }) => {
    if (type === 'string' && !mayBeEmpty) return { name, position, convert: undefined };
    const read = readers[type](position);
    const ifEmpty = mayBeEmpty ? null : emptyCell(type);
    return { name, position, convert: (field) => (isEmpty(field) ? ifEmpty : read(field)) };
  });
}

function typesOf(columns: Columns): (readonly [string, ColumnType])[] {
  if (isNames(columns)) return [...new Set(columns)].map((name) => [name, 'string']);
  const entries = Object.entries(columns);
  if (isRecord(columns) && entries.every(([, type]) => TYPE.test(type))) return entries;
  throw badOption(
    'columns',
    "a list of names, or types such as { price: 'decimal', sold: 'date?', n: 'number', city: 'string' }; without it, every column is read",
  );
}

function emptyCell(type: string): Refusal {
  return new Refusal({
    code: 'ROW_EMPTY_CELL',
    reason: 'the cell is empty',
    remedy: `Fill it in, or give the column the type '${type}?', which reads such a cell as null.`,
  });
}

function doubleReader(form: NumberForm): Converter {
  const short = SHORT_NUMBER[form.mark ?? ','];
  return (field) => {
    if (short.test(field)) return Number(field);
    const exact = readNumber(field, form);
    if (exact instanceof Refusal) return exact;
    const text = String(exact);
    const double = Number(text);
    // A fraction or a power of ten is expected to be rounded. A whole number, such as an id, is not.
    const mayRound = /e/i.test(field) || text.includes('.');
    if (Number.isFinite(double) && (mayRound || BigInt(double) === BigInt(text))) return double;
    return new Refusal({
      code: 'ROW_BAD_NUMBER',
      reason: `${quoted(field)} has more digits than a JavaScript number holds`,
      remedy: "Give the column the type 'decimal' or 'string'.",
    });
  };
}

function dateReader(
  table: Table,
  position: number,
  given: string | undefined,
  zone: Clock,
): Converter {
  const { form, detected, warnings } = weighTimes(sampleCells(table, [position]), { given });
  table.noteDetected(detected);
  table.warn(warnings);
  const read = timeReader(form, zone);
  const days = new Map<string, number | Refusal>();
  return (field) => {
    const time = days.get(field) ?? read(field);
    if (field.length <= DAY_LENGTH && days.size < MAX_KEPT_DAYS) days.set(field, time);
    return time instanceof Refusal ? time : new Date(time);
  };
}
