import type { Decimal } from '@ledgerfold/core';
import type { Column, Condition, Layout } from './layout.js';

/** One kind of export, in all the versions of its header. */
export interface Family {
  /** It is also the name of the account that its files belong to by default. */
  readonly name: string;
  /** The exchange, wallet or tracker that writes it. */
  readonly platform: string;
  /** The first whose `identifiedBy` fits a header is used. */
  readonly layouts: readonly (Layout & Required<Pick<Layout, 'identifiedBy'>>)[];
  /** A header with any of these is another table, whose columns the layouts would not all read. */
  readonly excludedBy?: readonly string[];
  /** Related exports that cannot be read, and would otherwise be half read or get no advice. */
  readonly refuses?: readonly {
    readonly identifiedBy: readonly string[];
    readonly reason: string;
    readonly remedy: string;
  }[];
  /** Its rows are known to leave off their last cells where those are empty. */
  readonly hasShortRows?: boolean;
  readonly rules?: readonly RowRule[];
  /** Fills in what depends on the file, such as a token in its header, or on the user. */
  complete?(layout: Layout, table: Table, facts: Facts): Layout | MissingFact;
  /** Says why a token's balance may be negative though no row is missing, if it may. */
  whyNegative?(token: string): string | undefined;
}

/** What the user knows of a file that does not say it. */
export interface Facts {
  /** The holder's address, for a block explorer's export. */
  readonly address?: string;
  /** The token of an export that names none. */
  readonly token?: string;
  /** Whether a list of transfers holds deposits or withdrawals. */
  readonly direction?: 'in' | 'out';
}

export interface MissingFact {
  readonly lacks: keyof Facts;
  /** As a clause with no full stop. */
  readonly reason: string;
}

export interface Table {
  /** The cells of the rows above the header, if it has any. */
  readonly titles?: readonly string[];
  readonly header: readonly string[];
  has(column: Column): boolean;
  /** A column's trimmed cell in each row of the file's first MiB, or in the `most` first. A short row's is empty. */
  cellsOf(column: Column, most?: number): string[];
}

/** What one family's rows mean, where data cannot say it. Such rows are read without the kernel. */
export interface RowRule<Name extends string = string> {
  /** Stored indexes rely on it, so a rule that changes its results takes a new name. */
  readonly name: string;
  readonly reads: Readonly<Record<Name, Column>>;
  /** The rows that need it. Default: all. */
  readonly when?: Condition;
  /** Amends the changes that the layout's postings gave, or gives the reason why the row is bad. */
  apply(row: RuleRow<Name>, changes: readonly Change[]): readonly Change[] | string;
}

export interface RuleRow<Name extends string = string> {
  /** They are trimmed. */
  readonly cells: Readonly<Record<Name, string>>;
  /** Reads a number with no unit, by the file's decimal mark unless another is given. */
  numberOf(text: string, mark?: '.' | ','): Decimal | undefined;
  /** Says what was assumed. Each text is told once. */
  warn(text: string): void;
}

export interface Change {
  /** As the export writes it. Aliases apply afterwards. */
  readonly token: string;
  readonly amount: Decimal;
}
