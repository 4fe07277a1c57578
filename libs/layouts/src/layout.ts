/**
 * A column's name, or its alternative names. Case, spaces and punctuation are ignored. Where a
 * header repeats a name, `nth` says which is meant, counted from 1.
 */
export type Column = string | readonly string[] | { readonly name: string; readonly nth: number };

/** Words match in any case. From version 2, a `*` in a word stands for any text. */
type Words = readonly string[];

/** A test of one cell. An empty cell is the word `""`, and counts as zero. */
export type Condition = { readonly column: Column } & (
  { readonly is: Words } | { readonly isNot: Words } | { readonly isZero: boolean }
);

/** A column of tokens, a fixed one, the unit in a column of amounts, or one side of a pair. */
export type Token =
  | Column
  | { readonly is: string }
  | { readonly unitOf: Column }
  | { readonly baseOf: Column }
  | { readonly quoteOf: Column };

/** Describes how to read one kind of export. docs/layouts.md documents the file format. */
export interface Layout {
  readonly version: 1 | 2;
  readonly name: string;
  /** The columns that identify this export. Default: the columns that are read. */
  readonly identifiedBy?: readonly string[];
  /** Set for an export that lists only some of what changes a balance. */
  readonly covers?: 'trades' | 'transfers';
  /** Advice that is told with each file of this layout. */
  readonly note?: string;
  readonly time: {
    readonly column: Column;
    /** The column with the time of day, if it is separate from the date. */
    readonly clockColumn?: Column;
    /** Takes the same values as `--date-format`. */
    readonly format?: string;
    /** The zone of times that name none. Default: the user's zone. */
    readonly zone?: string;
  };
  /** It decides where the amounts themselves do not. */
  readonly decimalMark?: '.' | ',';
  /** What the export writes for an empty cell, such as `-`. */
  readonly empty?: readonly string[];
  /** The column that tells one transaction from an equal one, in files that overlap. */
  readonly id?: Column;
  /** The changes of balance that each row makes. */
  readonly postings: readonly PostingLayout[];
  /** The export's own running balances, which the sums are checked against. */
  readonly balances?: readonly BalanceLayout[];
  /** A row is left out if any of these holds. */
  readonly leaveOut?: readonly Condition[];
  /** A row that is not left out is a bad row if all of `when` holds. */
  readonly badRows?: readonly { readonly when: readonly Condition[]; readonly reason: string }[];
  /** Each is told once: for the first row in which all of `when` holds, or else for the file. */
  readonly warnings?: readonly { readonly when?: readonly Condition[]; readonly text: string }[];
  /** The name of a built-in `RowRule`. */
  readonly rule?: string;
  /** The tokens that a pair with no separator may end with. */
  readonly quotes?: readonly Quote[];
  /** Suffixes to strip from a token before its alias is looked up. */
  readonly suffixes?: Words;
  /** Prefixes to strip from a token that has no alias, which is then looked up again. */
  readonly prefixes?: readonly string[];
  /** Maps the export's token names to the usual ones. */
  readonly aliases?: Readonly<Record<string, string>>;
}

/**
 * One with `after` is a quote only after those bases, and there it wins over the others. The base
 * `*` stands for any, and loses only to a base that is named.
 */
export type Quote = string | { readonly name: string; readonly after: readonly string[] };

export interface PostingLayout {
  readonly token: Token;
  readonly amount: Column;
  /** The sign: the amount's own, always positive, always negative, or set by a type column. */
  readonly direction: 'signed' | 'in' | 'out' | Types;
  /** In and out take the amount's size, where a minus would otherwise make a bad row. */
  readonly anySign?: boolean;
  /** A fee in the same token, subtracted from its balance. An empty fee is 0. */
  readonly fee?: Column;
  /** Skips this posting in rows whose amount and fee are empty, or are 0 of no token. */
  readonly optional?: boolean;
  /** Skips this posting unless all of these hold. */
  readonly when?: readonly Condition[];
}

/**
 * What each word of a type column means. A whole word wins over one with `*`, and the longest of
 * those wins. Where any type is `signed`, `anySign` holds for the others.
 */
interface Types {
  readonly column: Column;
  readonly in?: Words;
  readonly out?: Words;
  readonly signed?: Words;
  /** These make no posting. A word that is in no list makes a bad row. */
  readonly none?: Words;
}

/**
 * A token's balance after each row that has one, even a row that is left out. It runs apart for
 * each way of writing the token, and for each wallet.
 */
interface BalanceLayout {
  readonly token: Token;
  readonly amount: Column;
  readonly wallet?: readonly Column[];
}
