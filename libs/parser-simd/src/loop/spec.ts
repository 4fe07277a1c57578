/** All that a row loop is generated from. */
export interface LoopSpec {
  readonly delimiter: number;
  readonly padded: boolean;
  readonly width: number;
  readonly leastWidth: number;
  readonly commentByte: number | undefined;
  /** The first column of each group whose separators usually lie within one load of the bitmap. */
  readonly loadsAt: readonly number[];
  /** Set where the last columns are counted instead. `loadsAt` then ends before them. */
  readonly unread: UnreadSpec | undefined;
  readonly time: TimeSpec | undefined;
  readonly filters: readonly FilterSpec[];
  readonly legs: readonly LegSpec[];
  readonly group: GroupSpec | undefined;
  /** Where each 16 digits of an amount begin, counted from its decimal mark. */
  readonly digitOffsets: readonly number[];
  /** The decimal mark, and what stands between groups of digits, where amounts have those. */
  readonly decimalMark: number | undefined;
  readonly groupSeparator: number | undefined;
  readonly output: 'columns' | 'sums' | 'sums before' | 'sums by period';
  readonly keepsRange: boolean;
}

/** The columns after the last that is read, and how many loads of the bitmap usually cover them. */
export interface UnreadSpec {
  readonly first: number;
  readonly loads: number;
}

/** Some fields, whose bytes are looked up in a table. */
export interface WordSpec {
  readonly table: number;
  /** The address of the table's slots. A hash picks one of the first half, so a search never wraps. */
  readonly slots: number;
  readonly slotBits: number;
  /** It may have thousands of spellings, and so needs a stronger hash. */
  readonly isCrowded?: boolean;
  readonly runs: readonly Run[];
  /** How many vectors of other text follow the runs in its spelling. */
  readonly extraVectors?: number;
}

/** Neighbouring columns, which are read as one text of up to 16 bytes for each vector. */
export interface Run {
  readonly first: number;
  readonly last: number;
  readonly vectors: number;
}

export interface TimeSpec {
  readonly forms: WordSpec;
  readonly templates: WordSpec;
  /** The `TIME_FEATURES` that the loop deals with. */
  readonly features: number;
}

export interface FilterSpec extends WordSpec {
  readonly column: number;
  /** Most rows have the word of the row before, as they do in a column of statuses. */
  readonly isSteady: boolean;
  /** Set where only the texts that begin like so many others are looked up. */
  readonly usually: { readonly keeps: boolean; readonly exceptions: number } | undefined;
}

export interface LegSpec {
  /** One word gives both the key and the signs, or the first gives the key and the second the signs. */
  readonly words: readonly WordSpec[];
  readonly amounts: readonly AmountSpec[];
  readonly optional: boolean;
  readonly isConditional: boolean;
  /** Some rows have a zero with no key. */
  readonly hasBareZeros: boolean;
}

export interface GroupSpec {
  readonly key: WordSpec;
  readonly amounts: readonly AmountSpec[];
}

export interface AmountSpec {
  readonly column: number;
  readonly mayBeEmpty: boolean;
  readonly mayBeQuoted: boolean;
  readonly mayHaveMinus: boolean;
  readonly mayHavePlus: boolean;
  /** A minus alone stands for an empty field. */
  readonly mayBeDash: boolean;
  /** Where there is other text round the number, that gives the sign. */
  readonly affixes?: AffixSpec;
}

/** Its runs are those of the leg's key. */
export interface AffixSpec extends WordSpec {
  /** How many vectors hold the amount's field. */
  readonly fieldVectors: number;
}

/** The size of a word's spelling, which is the first part of its entry in a table. */
export function spellingBytes({ runs, extraVectors = 0 }: WordSpec): number {
  return runs.reduce((bytes, { vectors }) => bytes + 16 * vectors, 16 * extraVectors);
}
