/*
 * Memory is laid out once and never grows, so the host's views of it stay valid. Pages that a run
 * does not write cost nothing. The compiler's own tables lie below `INPUT`.
 */
const PAGE: usize = 4096;

/** One read, with the record that the last one left unfinished. */
export const MAX_BLOCK_BYTES: usize = 1024 * 1024 + 2 * PAGE;
/** Room for more would bring memory to the size at which V8 starts a full collection. */
export const MOST_ROWS: usize = MAX_BLOCK_BYTES / 4;
/** With room for loops that run past the last row. */
export const ROW_CAPACITY: usize = MOST_ROWS + 80;
const FIELD_CAPACITY: usize = MAX_BLOCK_BYTES + 10_240;

/** Where the host reads the file. */
export const INPUT: usize = 16 * PAGE;
/** Where the host copies a block that lies elsewhere. */
export const SCRATCH: usize = INPUT + MAX_BLOCK_BYTES + PAGE;

/** 64 set bytes, after as many clear ones as a field can be long. */
export const RAMP: usize = SCRATCH + 2 * (MAX_BLOCK_BYTES + PAGE);
/** u8: by the distance between two separators, the class of the field's size. */
export const SIZE_CLASSES: usize = RAMP + 64;
/** A bit for each byte of the block, set at separators. */
export const SEPARATOR_BITS: usize = SIZE_CLASSES + MAX_BLOCK_BYTES + 64;
/** For each 64 bytes of the block: the bits of its delimiters, LFs, CRs and quotes. */
export const CLASS_BITS: usize = SEPARATOR_BITS + MAX_BLOCK_BYTES / 8 + 64;

/** u32: the two tables of a `FieldIndex`. */
export const SEPARATORS: usize = CLASS_BITS + MAX_BLOCK_BYTES / 2 + 64;
export const FIRST_FIELDS: usize = SEPARATORS + FIELD_CAPACITY * 4;
/** Two u32 for each row: the addresses of the bytes on either side of one field. */
export const SPANS: usize = FIRST_FIELDS + ROW_CAPACITY * 4;

/** u8: 1 for each declined row. */
export const DECLINED: usize = SPANS + ROW_CAPACITY * 8;
/** u8: 1 for each row whose time names no zone. */
export const ZONELESS: usize = DECLINED + ROW_CAPACITY;
/** f64: milliseconds. */
export const TIMES: usize = ZONELESS + ROW_CAPACITY;
/** i32: 1 or -1, where amounts carry their own sign. */
export const SIGNS: usize = TIMES + ROW_CAPACITY * 8;
/** f64: three columns, for the middle, high and low digits of amounts. */
export const LIMBS: usize = SIGNS + ROW_CAPACITY * 4;

/** Each year has this many places in `MONTHS`, where January is the second. */
export const MONTH_PLACES: i16 = 13;
/** A `Month` for each up to the year 9999. */
export const MONTHS: usize = LIMBS + 3 * ROW_CAPACITY * 8;

export const DICTIONARY_COUNT: usize = 3;
/** i32: a column for each dictionary. */
export const CODES: usize = MONTHS + 10_000 * usize(MONTH_PLACES) * 8;
/** The last 12 MiB of memory, whose size asconfig.json gives. */
export const DICTIONARIES: usize = 28 * 1024 * 1024;
if (CODES + DICTIONARY_COUNT * ROW_CAPACITY * 4 > DICTIONARIES) ERROR('The tables overlap');
