import { basename } from 'node:path';
import { assertUnchanged, type FileVersion } from '@ledgerfold/segment-splitter';
import { needOf, reasonInError, reasonInRows, type Candidate } from './candidate.js';
import { decompress, openContent, type Content, type Progress } from './content.js';
import { nameOf } from './descriptor.js';
import type { FoundFile } from './find-files.js';
import { openTable, type CsvInput, type OpenOptions, type StreamData } from './open-table.js';
import { EMPTY, type PassedOver } from './passed-over.js';
import { following, Scope } from './scope.js';

export interface SearchOptions extends OpenOptions {
  /** The one sheet to read of each workbook. */
  readonly sheet?: string;
  /** Makes a workbook's numbers have this mark, in a form that cannot be taken for thousands. */
  readonly decimalMark?: '.' | ',';
  /**
   * Says why a table that was not named is passed over, if it is. A sheet or a .txt file may hold
   * anything, and `isOptional`; a .csv is not. By default, an optional table must have even rows.
   */
  readonly reasonToPassOver?: (input: CsvInput, isOptional: boolean) => string | undefined;
  /** Gets a printable line for each archive and workbook, which says what it was found to be. */
  readonly onNote?: (note: string) => void;
}

export type Tables = AsyncGenerator<CsvInput>;

/** Looks for tables in files, and keeps count of what it meets. */
export class TableSearch {
  /** Those of the current file. */
  options: SearchOptions;
  readonly passedOver: PassedOver[];
  tables = 0;
  workbooks = 0;
  /** Of the current file, and of all archives within it. */
  members = 0;
  /** The bytes of the current file that its earlier tables account for. */
  #bytesBefore = 0;
  #reopen: StreamData['reopen'];

  constructor(options: SearchOptions, passedOver: readonly PassedOver[]) {
    this.options = { ...options, signal: following(options.signal) };
    this.passedOver = [...passedOver];
  }

  inFile(found: FoundFile, options: SearchOptions = this.options): Tables {
    const { path, isNamed, data } = found;
    this.options = { ...options, signal: this.options.signal };
    this.members = this.#bytesBefore = 0;
    const need = isNamed ? 'named' : needOf(basename(path));
    const open: Candidate['open'] = async (signal) => {
      const content = await openContent(data ?? path, this.options, signal);
      const isKept = content.file !== undefined || data instanceof Uint8Array;
      this.#reopen = isKept ? reopener(found, content.file, this.options) : undefined;
      return content;
    };
    return this.in({ name: nameOf(path), need, open }, this.options.signal);
  }

  async *in(candidate: Candidate, outer: AbortSignal | undefined): Tables {
    const scope = new Scope(candidate.name, outer);
    const { signal } = scope;
    try {
      signal.throwIfAborted();
      const opened = await candidate.open(signal);
      const { content, archive } = await decompress(opened, signal);
      const compressions = content.containers.slice(opened.containers.length);
      if (archive) {
        const { tablesInArchive } = await import('./archives/search-archive.js');
        yield* tablesInArchive(
          this,
          { ...candidate, kind: archive, compressions },
          content,
          signal,
        );
      } else {
        const progress = progressAfter(this.#bytesBefore, content);
        yield* this.#inText(candidate, { ...content, containers: compressions, progress }, scope);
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
    const input = await openTable(content, this.options, scope);
    const { reasonToPassOver = reasonInRows } = this.options;
    const reason = need !== 'named' && reasonToPassOver(input, need === 'optional');
    if (reason) return void this.passedOver.push({ name, reason });
    this.tables++;
    yield 'file' in input.data
      ? input
      : { ...input, data: { ...input.data, reopen: this.#reopen } };
    this.#bytesBefore += content.progress.bytesRead();
  }
}

function reopener(
  found: FoundFile,
  file: FileVersion | undefined,
  options: SearchOptions,
): () => Tables {
  return async function* () {
    if (file) assertUnchanged(file);
    yield* new TableSearch({ ...options, onNote: undefined }, []).inFile(found);
  };
}

/** The progress of one table of a file, which has a size only if it is the whole file. */
function progressAfter(bytesBefore: number, { progress, containers }: Content): Progress {
  const isWhole = containers.every((container) => container === 'gzip' || container === 'zstd');
  if (isWhole) return progress;
  return { size: undefined, bytesRead: () => progress.bytesRead() - bytesBefore };
}
