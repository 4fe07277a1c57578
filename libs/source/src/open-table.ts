import { LedgerfoldError, type Dialect } from '@ledgerfold/core';
import { findTable, type SampleRow, type Table, type TableOptions } from '@ledgerfold/dialect';
import type { ByteRange, FileVersion } from '@ledgerfold/segment-splitter';
import type { Content, Progress } from './content.js';
import { headOf, HEAD_LENGTHS, isNoHeader } from './head.js';
import { locatorOf } from './locator.js';
import { openText, type Text, type TextOptions } from './open-text.js';
import type { Scope } from './scope.js';
import type { StoredOptions } from './stored.js';

export interface OpenOptions extends TableOptions, TextOptions, StoredOptions {
  /** Aborting it closes the input, and a pending read throws the signal's reason. */
  readonly signal?: AbortSignal;
}

/** The data records of a plain UTF-8 file, which can be split. */
export interface FileData {
  readonly file: FileVersion;
  readonly range: ByteRange;
  /** Whether the input was `-`, `/dev/stdin` or `/dev/fd/N`, and not the file's own path. */
  readonly isRedirected?: boolean;
}

/** The data records as a UTF-8 stream. Corruption may be reported only after the last chunk. */
export interface StreamData extends Progress {
  readonly chunks: AsyncIterable<Buffer>;
  /**
   * Yields the tables of the stored file again, with this one among them. All of them share this
   * function. `openTables` sets it, unless that file is a pipe or a stream.
   */
  readonly reopen?: () => AsyncIterable<CsvInput>;
}

export interface CsvInput {
  /** The path, `standard input`, or a name such as `<stream>`, `a.zip/2020.csv` or `a.xlsx[Sheet1]`. */
  readonly name: string;
  readonly dialect: Dialect;
  /** `undefined` where the first row is data. */
  readonly header: readonly string[] | undefined;
  /** The file's own names, where the option `header` has replaced them. */
  readonly writtenHeader?: readonly string[];
  readonly headerLine: number;
  /** The rows above the header. */
  readonly titles?: Table['titles'];
  /** The line on which `data` begins. */
  readonly firstLine: number;
  /** What was detected that differs from the defaults, such as `gzip` and `semicolons`. */
  readonly detected: readonly string[];
  /** Doubts about the file, such as that a zip holds more than is read. */
  readonly warnings?: readonly string[];
  readonly data: FileData | StreamData;
  /** The bytes of `data` that lie in the first MiB, and whether those are all. */
  readonly head?: { readonly bytes: Buffer; readonly isWhole: boolean };
  /** Set for a sheet, in which a row may take several lines. `locatorOf` applies it. */
  readonly rowOf?: (line: number) => number;
  /** The well-formed data rows of the first MiB, parsed lazily. */
  sample(): Iterable<SampleRow>;
  close(): Promise<void>;
}

type TableInHead = Table & Pick<CsvInput, 'head'>;

/** Finds the table in content that is neither compressed nor an archive. */
export async function openTable(
  content: Content,
  options: OpenOptions,
  scope: Scope,
): Promise<CsvInput> {
  const { rowOf, containers, progress } = content;
  const text = rowOf
    ? { bytes: content.bytes, offset: 0 }
    : await openText(content, options, scope.signal);
  const { start, detected, ...table } = rowOf
    ? await tableOfSheet(text, { name: scope.name, rowOf }, options)
    : await tableOf(text, options);
  const offset = text.offset + start.offset;
  const file = text.bytes === content.bytes ? content.file : undefined;
  // Its rows are read from the file itself.
  if (file) scope.close();
  return {
    ...table,
    name: scope.name,
    firstLine: start.line,
    detected: [...containers, ...(text.encoding ? [text.encoding] : []), ...detected],
    warnings: text.warnings ?? [],
    data: file
      ? { file, range: { start: offset, end: file.size }, isRedirected: content.isRedirected }
      : { ...progress, chunks: withExplainedErrors(text.bytes.from(offset), scope) },
    ...(rowOf && { rowOf }),
    close: async () => scope.close(),
  };
}

/** A sheet's text has commas, and the user counts its rows, not its lines. */
async function tableOfSheet(
  text: Text,
  sheet: Required<Pick<CsvInput, 'name' | 'rowOf'>>,
  options: TableOptions,
): Promise<TableInHead> {
  let { headerLine } = options;
  if (headerLine !== undefined) {
    // Only the rows that have been read are known to `rowOf`.
    await text.bytes.peek(HEAD_LENGTHS.usual);
    const row = headerLine;
    while (sheet.rowOf(headerLine) < row) headerLine++;
  }
  try {
    return await tableOf(text, { ...options, delimiter: ',', headerLine });
  } catch (error) {
    throw locatorOf(sheet).error(withRemedyForSheet(error));
  }
}

/** A sheet has no delimiter or encoding to pass, and is not seen in a text editor. */
function withRemedyForSheet(error: unknown): unknown {
  if (!isNoHeader(error)) return error;
  const remedy = "Add a header to the sheet, or give --header-line the number of the header's row.";
  return new LedgerfoldError({ ...error.fault, remedy });
}

async function tableOf({ bytes, offset }: Text, options: TableOptions): Promise<TableInHead> {
  const within = async (length: number): Promise<TableInHead> => {
    const head = headOf((await bytes.peek(offset + length + 1)).subarray(offset), length);
    const table = findTable(head, options);
    return { ...table, head: { ...head, bytes: head.bytes.subarray(table.start.offset) } };
  };
  try {
    return await within(HEAD_LENGTHS.usual);
  } catch (error) {
    if (!isNoHeader(error)) throw error;
    return within(HEAD_LENGTHS.longest);
  }
}

async function* withExplainedErrors(
  chunks: AsyncIterable<Buffer>,
  scope: Scope,
): AsyncGenerator<Buffer> {
  try {
    yield* chunks;
  } catch (error) {
    throw scope.explain(error);
  }
}
