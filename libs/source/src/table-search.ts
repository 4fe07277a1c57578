/* The one rule by which the files of folders, the members of archives and sheets are read or not. */
import { basename } from 'node:path';
import { LedgerfoldError } from '@ledgerfold/core';
import type { Sheet } from '@ledgerfold/workbook';
import type { Member } from './archives/member.js';
import type { Zip } from './archives/zip.js';
import {
  decompress,
  openContent,
  within,
  type Content,
  type Origin,
  type Progress,
} from './content.js';
import { nameOf } from './descriptor.js';
import type { FoundFile } from './find-files.js';
import { assertMembers } from './limits.js';
import { locatorOf } from './locator.js';
import { isClutter, isHidden, promisesTables, reasonInName } from './names.js';
import { openTable, type CsvInput, type OpenOptions } from './open-table.js';
import { EMPTY, nothingToRead, type PassedOver } from './passed-over.js';
import { Scope } from './scope.js';

export interface SearchOptions extends OpenOptions {
  /** The one sheet to read of each workbook. */
  readonly sheet?: string;
  /** Makes a workbook's numbers have this mark, in a form that cannot be taken for thousands. */
  readonly decimalMark?: '.' | ',';
  /**
   * Says why a table that was not named is passed over, if it is. `isOptional` tables are those
   * that may be anything, such as a sheet or a .txt file; a .csv is not.
   */
  readonly reasonToPassOver?: (input: CsvInput, isOptional: boolean) => string | undefined;
}

/** A file, a member or a sheet. */
interface Candidate {
  readonly name: string;
  /** What is `optional` is passed over if it holds no table. Anything else then fails the run. */
  readonly need: 'named' | 'expected' | 'optional';
  open(signal: AbortSignal): Promise<Content> | Content;
}

type Tables = AsyncGenerator<CsvInput>;

const NOT_TEXT = /^(?:FILE_(?:NOT_CSV|ACCESS_DENIED)|LIMIT_(?:RECORD_SIZE|COLUMNS))$/;
const NO_TABLE = 'no table';

export class TableSearch {
  readonly passedOver: PassedOver[];
  tables = 0;
  workbooks = 0;
  readonly #options: SearchOptions;
  /** Of the current file, and of all archives within it. */
  #members = 0;
  /** The bytes of the current file that its earlier tables account for. */
  #bytesBefore = 0;

  constructor(options: SearchOptions, passedOver: readonly PassedOver[]) {
    this.#options = options;
    this.passedOver = [...passedOver];
  }

  inFile({ path, isNamed }: FoundFile): Tables {
    this.#members = this.#bytesBefore = 0;
    const need = isNamed ? 'named' : needOf(basename(path));
    const open: Candidate['open'] = (signal) => openContent(path, this.#options, signal);
    return this.#in({ name: nameOf(path), need, open }, this.#options.signal);
  }

  async *#in(candidate: Candidate, outer: AbortSignal | undefined): Tables {
    const scope = new Scope(candidate.name, outer);
    const { signal } = scope;
    try {
      signal.throwIfAborted();
      const { content, archive } = await decompress(await candidate.open(signal), signal);
      if (archive === 'zip') {
        yield* this.#inZip(candidate, content, signal);
      } else if (archive === 'tar') {
        const members = (await import('./archives/tar.js')).tarMembers(content.bytes.from(0));
        yield* this.#inMembers(candidate, members, { ...content, kind: 'tar' }, signal);
      } else {
        yield* this.#inText(candidate, content, scope);
      }
    } catch (error) {
      const explained = scope.explain(error);
      const reason = reasonInError(explained, candidate);
      if (!reason) throw explained;
      this.passedOver.push({ name: candidate.name, reason, error: reason === EMPTY && explained });
    } finally {
      scope.close();
    }
  }

  async *#inText({ name, need }: Candidate, content: Content, scope: Scope): Tables {
    const progress = progressAfter(this.#bytesBefore, content);
    const input = await openTable({ ...content, progress }, this.#options, scope).catch(
      (error: unknown) => {
        throw content.rowOf ? locatorOf({ name, rowOf: content.rowOf }).error(error) : error;
      },
    );
    const { reasonToPassOver = irregularity } = this.#options;
    const reason = need !== 'named' && reasonToPassOver(input, need === 'optional');
    if (reason) return void this.passedOver.push({ name, reason });
    this.tables++;
    yield input;
    this.#bytesBefore = content.progress.bytesRead();
  }

  async *#inZip(candidate: Candidate, content: Content, signal: AbortSignal): Tables {
    const zip = await (await import('./archives/zip.js')).openZip(content, signal);
    const { containers } = content;
    const progress = containers.length === 0 ? zip.progress : content.progress;
    if (zip.isWorkbook)
      return yield* this.#inWorkbook(candidate.name, zip, { containers, progress }, signal);
    // To name a zip of one file is to name that file.
    const isNamed = candidate.need === 'named' && zip.members.length === 1;
    yield* this.#inMembers(
      candidate,
      zip.members,
      { containers, progress, kind: 'zip', isNamed },
      signal,
    );
  }

  async *#inMembers(
    candidate: Candidate,
    members: AsyncIterable<Member> | Iterable<Member>,
    archive: Origin & { kind: 'zip' | 'tar'; isNamed?: boolean },
    signal: AbortSignal,
  ): Tables {
    const names = new Set<string>();
    for await (const member of members) {
      assertMembers(++this.#members);
      const isIgnored =
        member.name.endsWith('/') || isClutter(member.name) || isHidden(member.name);
      if (isIgnored && !archive.isNamed) continue;
      const name = `${candidate.name}/${member.name}`;
      const reason = member.isSpecial
        ? 'a link or device in an archive'
        : !archive.isNamed && reasonInName(member.name);
      if (!reason && names.has(member.name)) throw storedTwice(name);
      names.add(member.name);
      if (reason) {
        this.passedOver.push({ name, reason });
      } else {
        const need = archive.isNamed ? 'named' : needOf(member.name);
        const open: Candidate['open'] = (inner) =>
          within(archive, archive.kind, member.read(), inner);
        yield* this.#in({ name, need, open }, signal);
      }
    }
    if (names.size === 0) throw emptyFile('the archive holds no file');
  }

  async *#inWorkbook(book: string, zip: Zip, outer: Origin, signal: AbortSignal): Tables {
    const { sheet: wanted, decimalMark, recognise } = this.#options;
    const { sheetNamed, sheetsOf } = await import('./archives/sheets.js');
    const sheets = await sheetsOf(zip.members, decimalMark);
    const nameOfSheet = (sheet: Sheet): string => `${book}[${sheet.name}]`;
    const read = (sheet: Sheet, need: Candidate['need']): Tables => {
      const open: Candidate['open'] = (inner) => ({
        ...within(outer, 'xlsx', sheet.csv(), inner),
        rowOf: (line) => sheet.rowOf(line),
      });
      return this.#in({ name: nameOfSheet(sheet), need, open }, signal);
    };
    this.workbooks++;
    if (wanted !== undefined) return yield* read(sheetNamed(sheets, wanted), 'named');

    const before = { tables: this.tables, passedOver: this.passedOver.length };
    for (const sheet of sheets) {
      if (sheet.isHidden || (!recognise && this.tables > before.tables)) {
        const reason = `${sheet.isHidden ? 'hidden' : 'not the first sheet'}; --sheet reads it`;
        this.passedOver.push({ name: nameOfSheet(sheet), reason });
      } else {
        yield* read(sheet, recognise ? 'optional' : 'named');
      }
    }
    if (this.tables > before.tables) return;

    // A workbook is expected to hold a table, as a CSV is. With one sheet, its reader says why not.
    const filled = this.passedOver.splice(before.passedOver).filter(({ error }) => !error);
    if (filled.length === 0) throw emptyFile('the workbook is empty');
    const only =
      filled.length === 1 && sheets.find((each) => nameOfSheet(each) === filled[0]!.name);
    if (!only || only.isHidden) throw nothingToRead(filled, 'Choose a sheet with --sheet NAME.');
    yield* read(only, 'named');
  }
}

function needOf(name: string): Candidate['need'] {
  return promisesTables(name) ? 'expected' : 'optional';
}

function reasonInError(error: unknown, { name, need }: Candidate): string | undefined {
  // An error that names a member or a sheet has been judged there.
  if (!(error instanceof LedgerfoldError) || error.fault.file !== name) return undefined;
  if (error.code === 'FILE_EMPTY') return EMPTY;
  if (need !== 'optional') return undefined;
  if (NOT_TEXT.test(error.code)) return error.fault.reason.replace(/^this is /, '');
  return /^CSV_(?!DATA_ABOVE_HEADER)/.test(error.code) ? NO_TABLE : undefined;
}

/** Where nothing more is known of the tables that are wanted, their rows must fit their header. */
function irregularity(input: CsvInput, isOptional: boolean): string | undefined {
  if (!isOptional) return undefined;
  const width = input.header?.length ?? 0;
  const [first, second = first] = input.sample();
  const isRegular = width > 1 && [first, second].every((row) => row?.fields.length === width);
  return isRegular ? undefined : NO_TABLE;
}

/** The progress of one of the tables that come out of a file. */
function progressAfter(bytesBefore: number, { progress, containers }: Content): Progress {
  if (containers.every((container) => container === 'gzip' || container === 'zstd'))
    return progress;
  return { size: undefined, bytesRead: () => progress.bytesRead() - bytesBefore };
}

function emptyFile(reason: string): LedgerfoldError {
  const remedy = 'Check that the export or download finished.';
  return new LedgerfoldError({ code: 'FILE_EMPTY', reason, remedy });
}

function storedTwice(file: string): LedgerfoldError {
  return new LedgerfoldError({
    code: 'FILE_STORED_TWICE',
    reason: 'the archive holds two versions of this file, so its rows could count twice',
    remedy: 'Unpack it, and name the folder.',
    file,
  });
}
