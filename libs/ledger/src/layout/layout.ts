/** A column's name, or the names that it may have. Case, spaces and punctuation do not count. */
export type Column = string | readonly string[];

/** How one kind of export is read. docs/input.md describes it as a file. */
export interface Layout {
  readonly version: 1;
  readonly name: string;
  /** A header with all these columns is this export. By default, the columns that are read. */
  readonly identifiedBy?: readonly string[];
  readonly time: {
    readonly column: Column;
    /** Where the time of day has a column of its own. */
    readonly clockColumn?: Column;
    /** As `--date-format`. */
    readonly format?: string;
    /** Of times that name none. By default, the user's. */
    readonly zone?: string;
  };
  /** The changes of balance that each row makes. */
  readonly postings: readonly PostingLayout[];
  /** A row is left out if any of these columns holds one of its words. */
  readonly leaveOut?: readonly { readonly column: Column; readonly is: readonly string[] }[];
  /** Endings to take off a token, before its alias is looked up. */
  readonly suffixes?: readonly string[];
  /** From the export's name for a token to the usual one. */
  readonly aliases?: Readonly<Record<string, string>>;
}

export interface PostingLayout {
  readonly token: Column;
  readonly amount: Column;
  /** The amount has its own sign, or always adds, or always takes, or a column's word decides. */
  readonly direction:
    | 'signed'
    | 'in'
    | 'out'
    | { readonly column: Column; readonly in: readonly string[]; readonly out: readonly string[] };
  /** In the same token, and taken from its balance. An empty fee is 0. */
  readonly fee?: Column;
  /** A row whose amount and fee are empty does not make this posting. */
  readonly optional?: boolean;
}
