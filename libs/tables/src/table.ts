import { LedgerfoldError, listed, quoted, type Fault } from '@ledgerfold/core';
import { Notices, TableRows } from '@ledgerfold/dialect';
import {
  locatorOf,
  openTables,
  type CsvInput,
  type Locator,
  type Source,
  type TablesOptions,
} from '@ledgerfold/source';
import { checkOptions, warn, type CsvOptions, type TextOptions } from './options.js';

/** What is known of a table before its rows are read. */
export type TableInput = Omit<CsvInput, 'data' | 'close'>;

const MAX_NAMED = 20;

/** The tables of some sources, each of which is closed when the next is asked for. */
export function tablesOf(
  sources: Source | readonly Source[],
  options: CsvOptions,
  more?: Pick<TablesOptions, 'onFiles' | 'streamDescriptors'>,
): AsyncIterable<CsvInput> {
  checkOptions(options);
  return openTables([sources].flat(), {
    ...options,
    ...more,
    guessTitles: true,
    onWarning: (warning) => warn(options, warning),
  });
}

/** One table that is being read: its columns, its bad rows, and what the user is told of it. */
export class Table {
  readonly input: TableInput;
  readonly rows: TableRows;
  readonly locator: Locator;
  readonly options: TextOptions;
  readonly #notices = new Notices();
  #rejected = 0;

  constructor(input: TableInput, options: TextOptions) {
    this.input = input;
    this.rows = new TableRows(input, options);
    this.locator = locatorOf(input);
    this.options = options;
    this.noteDetected([...input.detected, ...this.rows.detected]);
  }

  /** The distinct names of the columns. */
  get keys(): readonly string[] {
    return this.rows.shape.keys.slice(0, this.rows.shape.used);
  }

  positionOf(name: string): number {
    const position = this.keys.indexOf(name);
    if (position >= 0) return position;
    const names = listed(this.keys.map(quoted), 'or', MAX_NAMED);
    const isCut = this.keys.some((key) => key.startsWith(`${name},`));
    const advice = isCut
      ? 'In a flag, a name with a comma keeps its double quotes, within single ones.'
      : 'If the header was misread, pass --delimiter, --header-line or --header.';
    throw new LedgerfoldError({
      code: 'CSV_NO_SUCH_COLUMN',
      reason: `no column is named ${quoted(name)}`,
      remedy: `Choose ${names}. ${advice}`,
      line: this.input.headerLine,
    });
  }

  note(text: string): void {
    this.options.onNote?.(this.locator.text(text));
  }

  /** A caller who takes no notes must still hear of rows that are not read. */
  notePassedOver(notes: readonly string[]): void {
    if (this.options.onNote) notes.forEach((note) => this.note(note));
    else this.warn(notes);
  }

  noteDetected(detected: readonly string[]): void {
    if (detected.length > 0) this.note(`detected ${detected.join(', ')}`);
  }

  warn(warnings: readonly string[]): void {
    for (const warning of warnings) warn(this.options, this.locator.text(warning));
  }

  /** Counts a row as left out, and gives its fault for `onReject`. */
  skip(fault: Fault): Fault {
    this.#rejected++;
    this.#notices.addBadRow(fault);
    return this.locator.fault(fault);
  }

  /** Gives the last warnings. Throws if every row was bad. */
  conclude(goodRows: number): void {
    const rejected = this.#rejected;
    this.#notices.assertSomeRowIsGood({ rows: goodRows + rejected, rejected });
    this.warn([
      ...(this.input.warnings ?? []),
      ...this.rows.warnings(),
      ...this.#notices.warnings(),
    ]);
  }
}
