/** A column's name, or its alternative names. Case, spaces and punctuation are ignored. */
type Column = string | readonly string[];

/** Describes how to read one kind of export. docs/input.md documents the file format. */
export interface Layout {
  readonly version: 1;
  readonly name: string;
  /** The columns that identify this export. Default: the columns that are read. */
  readonly identifiedBy?: readonly string[];
  readonly time: {
    readonly column: Column;
    /** The column with the time of day, if it is separate from the date. */
    readonly clockColumn?: Column;
    /** Takes the same values as `--date-format`. */
    readonly format?: string;
    /** The zone of times that name none. Default: the user's zone. */
    readonly zone?: string;
  };
  /** The changes of balance that each row makes. */
  readonly postings: readonly PostingLayout[];
  /** A row is left out if any of these columns holds one of its words. */
  readonly leaveOut?: readonly { readonly column: Column; readonly is: readonly string[] }[];
  /** Suffixes to strip from a token before its alias is looked up. */
  readonly suffixes?: readonly string[];
  /** Maps the export's token names to the usual ones. */
  readonly aliases?: Readonly<Record<string, string>>;
}

interface PostingLayout {
  readonly token: Column;
  readonly amount: Column;
  /** The sign: the amount's own, always positive, always negative, or set by a type column. */
  readonly direction:
    | 'signed'
    | 'in'
    | 'out'
    | { readonly column: Column; readonly in: readonly string[]; readonly out: readonly string[] };
  /** A fee in the same token, subtracted from its balance. An empty fee is 0. */
  readonly fee?: Column;
  /** Skips this posting in rows whose amount and fee are empty. */
  readonly optional?: boolean;
}
