import { LedgerfoldError } from '@ledgerfold/core';
import { planLedger, recogniseLedger, type PlannedLedger } from '@ledgerfold/ledger';
import { Workload } from '@ledgerfold/pipeline';
import { findPriceFiles } from '@ledgerfold/price-enricher';
import {
  locatorOf,
  openTables,
  type CsvInput,
  type FoundFile,
  type FoundFiles,
  type Source,
  type TablesOptions,
} from '@ledgerfold/source';
import type { AccountFile } from './accounts/find-account-files.js';
import { FileNotices } from './file-notices.js';
import { foldLedger, type LedgerPiece, type PlannedInput } from './fold-ledger.js';
import type { Query } from './ledger-reducer.js';
import type { Account, ReadOptions } from './options.js';
import { reasonToPassOver, withAdviceOnOtherFiles } from './other-tables.js';
import type { ValueOptions } from './valuation.js';

export interface OpenLedger extends PlannedInput, Pick<PlannedLedger, 'layout' | 'family'> {
  readonly path: string;
  /** The name of the account that it belongs to. */
  readonly account: string;
  /** The run's options, with those of its account on top. */
  readonly options: ReadOptions;
}

/** Price files, and a list of coin ids, may lie in a folder of ledgers. */
export type SessionOptions = ReadOptions & Pick<ValueOptions, 'prices' | 'coinIdsFile'>;

/** Reads the ledgers of some files, folders and patterns in sequence, with one set of workers. */
export class LedgerSession {
  readonly warnings: string[] = [];
  readonly workload: Workload;
  readonly #sources: readonly Source[];
  readonly #options: SessionOptions;
  #files: readonly FoundFile[] = [];
  /** The file that is being read. */
  #file: AccountFile | undefined;

  constructor(sources: readonly Source[], options: SessionOptions) {
    this.#sources = sources;
    this.#options = options;
    this.workload = new Workload(options);
  }

  /** Whether a ledger is known to be the run's only one, which a member or a sheet never is. */
  isOnly({ input }: OpenLedger): boolean {
    const path = this.#files.length === 1 && this.#files[0]!.path;
    return input.name === (path === '-' ? 'standard input' : path);
  }

  /** Calls `read` on each ledger in turn, then `conclude`, and releases the session's resources. */
  async forEach(
    read: (ledger: OpenLedger) => Promise<void>,
    conclude?: () => Promise<void>,
  ): Promise<void> {
    const { accounts = [] } = this.#options;
    const sources = [...this.#sources, ...accounts.flatMap(({ files }) => files)];
    let count = 0;
    try {
      for await (const input of await this.#open()) {
        let advise: PlannedLedger['advise'];
        try {
          const notices = new FileNotices();
          count++;
          const options = this.#optionsOf(this.#file?.account);
          const planned = this.#plan(input, options);
          const { plan, layout, family } = planned;
          advise = planned.advise;
          const account = this.#file?.account?.name ?? family?.name ?? input.name;
          await read({ path: input.name, account, options, input, plan, layout, family, notices });
          this.warn(input, notices.conclude());
        } catch (error) {
          throw locatorOf(input).error(advise?.(error) ?? error);
        }
      }
      this.#file = undefined;
      if (count > sources.length) this.#options.onNote?.(`Found ${count} ledgers`);
      await conclude?.();
    } catch (error) {
      const named = this.#files.filter(({ isNamed }) => isNamed).map(({ path }) => path);
      throw await this.#withAccountAdvice(withAdviceOnOtherFiles(error, named));
    } finally {
      await this.workload.close();
    }
  }

  fold(ledger: OpenLedger, query: Query): AsyncGenerator<LedgerPiece> {
    const { onReject } = this.#options;
    const locator = locatorOf(ledger.input);
    return foldLedger(ledger, query, {
      ...ledger.options,
      executor: this.workload.executor,
      onReject: onReject && ((fault) => onReject(locator.fault(fault))),
      onProgress: (bytes) => this.workload.advance(bytes),
      onNote: (note) => this.workload.noteOnce(note),
    });
  }

  /** Folds rows that have been read already, and reports nothing of them a second time. */
  foldAgain(ledger: OpenLedger, segmentSize: number): AsyncGenerator<LedgerPiece> {
    return foldLedger(
      { ...ledger, notices: new FileNotices() },
      {},
      {
        ...ledger.options,
        segmentSize,
        executor: this.workload.executor,
        onError: 'skip',
        onReject: undefined,
        onProgress: () => {},
        onNote: undefined,
      },
    );
  }

  note(input: CsvInput, text: string): void {
    this.#options.onNote?.(locatorOf(input).text(text));
  }

  warn(input: CsvInput, warnings: readonly string[]): void {
    this.warnings.push(...warnings.map(locatorOf(input).text));
  }

  async #open(): Promise<AsyncIterable<CsvInput>> {
    const { accounts, exclude: others = [], prices, coinIdsFile } = this.#options;
    const specs = [prices].flat().filter((spec) => typeof spec === 'string');
    const exclude = [...others, ...(await findPriceFiles(specs)), coinIdsFile ?? []].flat();
    const usual = tablesOptionsOf(this.#options);
    let found: FoundFiles | undefined;
    if (accounts) {
      const { findAccountFiles } = await import('./accounts/find-account-files.js');
      found = await findAccountFiles(this.#sources, accounts, exclude);
    }
    return openTables(found ?? this.#sources, {
      ...usual,
      exclude,
      optionsFor: (file: AccountFile) => {
        this.#file = file;
        return file.account ? tablesOptionsOf(this.#optionsOf(file.account)) : usual;
      },
      onFiles: (files) => this.workload.measure((this.#files = files)),
      onWarning: (warning) => this.warnings.push(warning),
    });
  }

  #optionsOf(account: Account | undefined): ReadOptions {
    if (!account?.options) return this.#options;
    const given = Object.entries(account.options).filter(([, value]) => value !== undefined);
    return { ...this.#options, ...Object.fromEntries(given) };
  }

  async #withAccountAdvice(error: unknown): Promise<unknown> {
    if (!this.#file || !(error instanceof LedgerfoldError)) return error;
    const { withAccountAdvice } = await import('./accounts/advise-account.js');
    const { accounts = [] } = this.#options;
    return withAccountAdvice(error, this.#file, { accounts, files: this.#files });
  }

  #plan(input: CsvInput, options: ReadOptions): PlannedLedger {
    const planned = planLedger(input, options);
    const { layout, detected, warnings } = planned;
    const unusual = [...input.detected, ...detected];
    if (unusual.length > 0) this.note(input, `detected ${unusual.join(', ')}`);
    if (layout?.note) this.note(input, layout.note);
    this.workload.noteIfUnsplittable(input);
    this.warn(input, [...(input.warnings ?? []), ...warnings]);
    return planned;
  }
}

function tablesOptionsOf(options: ReadOptions): TablesOptions {
  return {
    ...options,
    decimalMark: options.decimalMark ?? '.',
    recognise: recogniseLedger(options),
    reasonToPassOver: (input, isOptional) => reasonToPassOver(input, isOptional, options),
    // The executor's workers may be on other machines, which cannot see a redirected file.
    streamDescriptors: options.executor !== undefined,
  };
}
