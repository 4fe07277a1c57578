import { LedgerfoldError, type Dialect } from '@ledgerfold/core';
import { escapeRemedy } from '@ledgerfold/line-stitcher';
import { isPadded } from './cells.js';
import { describeDelimiter, parseDelimiter, readSepLine, USUAL_DELIMITERS } from './delimiter.js';
import {
  firstRowAsData,
  firstRowAsHeader,
  headerOnLine,
  looksLikeData,
  plausibleHeader,
  recognisedTop,
  ROWS_SEARCHED,
  type Recognise,
  type TableTop,
} from './find-header.js';
import { headerBelowTitles } from './guess-titles.js';
import { RowPreview } from './row-preview.js';
import type { Head, Position } from './records.js';
import { sampleRows, type SampleRow } from './sample.js';

export interface TableOptions {
  /** Overrides detection, and a `sep=` line. */
  readonly delimiter?: string;
  /**
   * Identifies the header; rows above it are titles. If it matches no row, the most plausible row
   * is the header. Without this option, the header is the first row that is not blank.
   */
  readonly recognise?: Recognise;
  /** Without `recognise`, takes the first rows for titles if they plainly are. */
  readonly guessTitles?: boolean;
  /** The line on which the header begins, counted from 1. It overrides any search for the header. */
  readonly headerLine?: number;
  /** Names for the columns of a text that has no header, or in place of the one on `headerLine`. */
  readonly header?: readonly string[];
  /** The character before a quote within quotes. `withDoubledQuotes` must rewrite such text first. */
  readonly escape?: string;
}

export interface Title extends Pick<SampleRow, 'fields' | 'line'> {
  /** Set for a row that seems to belong below the header, as one above `headerLine` may. */
  readonly looksLikeData?: boolean;
}

export interface Table {
  readonly dialect: Dialect;
  /** `undefined` where the first row is data. */
  readonly header: readonly string[] | undefined;
  /** The file's own names, where the option `header` has replaced them. */
  readonly writtenHeader?: readonly string[];
  readonly headerLine: number;
  /** The rows above the header. */
  readonly titles: readonly Title[];
  /** Where the data begins. */
  readonly start: Position;
  /** Short descriptions of anything unusual, such as `semicolons` and `2 title rows`. */
  readonly detected: readonly string[];
  /** The well-formed data rows of the head, parsed lazily. */
  sample(): Iterable<SampleRow>;
}

/** A lone cell such as `No records found`, which some programs export in place of an empty table. */
const NO_RECORDS =
  /^\W*(?:there \w+ )?(?:no|keine|aucune?|pas|sin|sem|nenhuma?|nessuna?|geen) [^\d,;|\t\r\n]+[\s,;|]*$/i;
const LONGEST_NOTICE = 100;

/** Finds the table in the head of a text. Throws `CSV_NO_HEADER` if the head shows none. */
export function findTable(head: Head, options: TableOptions = {}): Table {
  const { delimiter, recognise } = options;
  const sepLine = readSepLine(head.bytes);
  const from = sepLine ? { offset: sepLine.length, line: 2 } : { offset: 0, line: 1 };
  const given = delimiter === undefined ? sepLine?.delimiter : parseDelimiter(delimiter);
  const search = (dialects: Dialect[]): TableTop =>
    findTop(
      head,
      dialects.map((dialect) => new RowPreview(head, dialect, from)),
      options,
    );

  let top = search((given ? [given] : USUAL_DELIMITERS).map((delimiter) => ({ delimiter })));
  // In a generic CSV, spaces in a data row may be intended, so only the header is checked.
  const rowsToCheck = top.preview.first(top.index + (recognise ? 2 : 1)).slice(top.index);
  if ((recognise || top.kind === 'header') && rowsToCheck.some(({ fields }) => isPadded(fields))) {
    top = search([{ ...top.preview.dialect, padded: true }]);
  }

  const { dialect } = top.preview;
  const row = top.preview.row(top.index)!;
  // The rows of empty fields that a search passes over are data too, if there is no header to find.
  const start = top.kind === 'header' ? row.end : options.header ? from : row.start;
  return {
    dialect,
    header: options.header ?? (top.kind === 'header' ? row.fields : undefined),
    ...(options.header && top.kind === 'header' && { writtenHeader: row.fields }),
    headerLine: row.line,
    titles: top.preview.first(top.index).map(({ fields, line }) => ({
      fields,
      line,
      ...(looksLikeData(fields, row, recognise) && { looksLikeData: true }),
    })),
    start,
    detected: describe(top),
    sample: () => sampleRows(head, dialect, start),
  };
}

function findTop(head: Head, previews: readonly RowPreview[], options: TableOptions): TableTop {
  if (options.recognise && saysNoRecords(head)) throw empty('the file says that it has no records');
  const top = searchTop(previews, options);
  const headerFault = top?.kind === 'header' && top.preview.row(top.index)?.fault;
  if (headerFault) throw headerFault;
  if (top) return top;

  const likeliest = previews[0]!;
  const rows = likeliest.first(ROWS_SEARCHED);
  const mayHideHeader = ({ code, fault }: LedgerfoldError): boolean =>
    code === 'LIMIT_COLUMNS' || escapeRemedy(fault.text ?? '') !== undefined;
  const fault = likeliest.fault ?? rows.flatMap(({ fault }) => fault ?? []).find(mayHideHeader);
  if (fault) throw fault.at({ text: undefined });
  if (head.isWhole && !/[^\s,;|]/.test(head.bytes.toString())) throw empty('the file is empty');
  if (options.headerLine !== undefined) {
    throw new LedgerfoldError({
      code: 'CSV_NO_HEADER',
      reason: `no row begins on line ${options.headerLine}, which is blank, within quotes, or too far down`,
      remedy:
        'Give --header-line the number that a text editor shows for the header, counted from 1.',
    });
  }
  throw new LedgerfoldError({
    code: 'CSV_NO_HEADER',
    reason: 'none of the first rows is a header that names the columns',
    remedy: 'Add a header, or pass --delimiter or --encoding if the file has an unusual one.',
  });
}

function saysNoRecords({ bytes, isWhole }: Head): boolean {
  return isWhole && bytes.length <= LONGEST_NOTICE && NO_RECORDS.test(bytes.toString());
}

function empty(reason: string): LedgerfoldError {
  const remedy = 'Check that the export or download finished.';
  return new LedgerfoldError({ code: 'FILE_EMPTY', reason, remedy });
}

function searchTop(
  previews: readonly RowPreview[],
  { recognise, header, headerLine, guessTitles }: TableOptions,
): TableTop | undefined {
  if (headerLine !== undefined) return headerOnLine(previews, headerLine, recognise);
  if (header) return firstRowAsData(previews, header.length);
  if (recognise) return recognisedTop(previews, recognise) ?? plausibleHeader(previews);
  const first = firstRowAsHeader(previews);
  return (guessTitles && first && headerBelowTitles(previews, first.preview)) || first;
}

function describe({ preview: { dialect }, index: titles, kind }: TableTop): string[] {
  return [
    dialect.delimiter !== ',' && describeDelimiter(dialect.delimiter),
    dialect.padded && 'spaces after separators',
    titles > 0 && `${titles} title ${titles === 1 ? 'row' : 'rows'}`,
    kind === 'data' && 'no header',
  ].filter((phrase) => typeof phrase === 'string');
}
