/* Where everything lies in the kernel's memory. Pages that are never touched take no room. */

const KiB = 1024;
const MiB = 1024 * KiB;
const PAGE = 4 * KiB;

/** A read of 2 MiB, with room for the record that it continues. */
export const MAX_BLOCK_BYTES: number = 2 * MiB + 4 * PAGE;
export const MAX_COLUMNS = 1000;
export const MAX_TABLES = 256;
/** Of 16 bytes each, in the spelling of one word or time. */
export const MAX_VECTORS = 8;

/** The first page stays 0: it is the entry that an empty slot points to, and matches no word. */
let free = PAGE;

function reserve(bytes: number, alignment = 64): number {
  const start = Math.ceil(free / alignment) * alignment;
  free = start + bytes;
  return start;
}

/** Single values that the host and the generated code pass each other. */
export const REGISTER = {
  /** For a function's constants, of which there are far fewer than this has room for. */
  scratch: reserve(1024),
  lines: reserve(4, 4),
  features: reserve(4, 4),
  quotedBreaks: reserve(4, 4),
  stopReason: reserve(4, 4),
  missedSlot: reserve(4, 4),
  leftOut: reserve(4, 4),
  listed: reserve(4, 4),
  origin: reserve(4, 4),
  nextEntry: reserve(4, 4),
  entriesEnd: reserve(4, 4),
  signWeights: reserve(8, 8),
  before: reserve(8, 8),
  earliest: reserve(8, 8),
  latest: reserve(8, 8),
  missedTime: reserve(8, 8),
  missedSpelling: reserve(2 * 16 * MAX_VECTORS),
} as const;

/** Bytes of 0xff lie before this address, and zeros after it. A load nearby gives a mask. */
export const END_OF_ONES: number = reserve(32 * MAX_VECTORS) + 16 * MAX_VECTORS;
/** The template that a run starts with. It is all zeros after a text that no regular row holds. */
export const NO_TEMPLATE: number = reserve(PAGE);
export const IRREGULAR_TEXT = '""x';
export const FIELD_STARTS: number = reserve(4 * MAX_COLUMNS);
/** For each filter, a flag for each first byte, or else the starts of some texts. */
export const FILTER_BYTES = 256;
export const FILTERS: number = reserve(FILTER_BYTES * MAX_TABLES);
/** Rows that wait to be added to their groups. */
export const QUEUE_BYTES: number = 16 * KiB;
export const QUEUE: number = reserve(QUEUE_BYTES);
export const AMOUNT_MASKS: number = reserve(256 * KiB);

/** A position counts from here. Loads reach a little past both ends of a block. */
export const TEXT: number = reserve(2 * MAX_BLOCK_BYTES + 3 * PAGE, PAGE);
/** The positions of the memory that is read into, and of that to which other blocks are copied. */
export const INPUT_POSITION: number = PAGE;
export const COPY_POSITION: number = INPUT_POSITION + MAX_BLOCK_BYTES + PAGE;
/** Where a number is copied to, without the separators of its digits. */
export const UNGROUPED_POSITION: number = PAGE / 2;

const BITMAP_BYTES = (COPY_POSITION + MAX_BLOCK_BYTES + 2 * PAGE) / 8;
/** A bit for each position: set at separators, and at text that follows a closing quote. */
export const SEPARATOR_BITS: number = reserve(BITMAP_BYTES);
export const IRREGULAR_BITS: number = reserve(BITMAP_BYTES);
/** The position of each row, and then of the block's end. */
export const ROW_STARTS: number = reserve(2 * MAX_BLOCK_BYTES + PAGE);
/** For each 64 bytes with a line break within quotes, an i64 of those bits and the i32 position. */
export const QUOTED_BREAKS: number = reserve(MAX_BLOCK_BYTES / 4 + PAGE);

export const PERIOD_BUCKETS: number = reserve(2 * MiB);
export const SLOTS: number = reserve(5 * MiB);
export const WORDS: number = reserve(5 * MiB);
export const WORDS_END: number = free;
/** Cells of sums, entries of groups, columns of postings, or spans of fields. */
export const OUTPUT: number = reserve(8 * MiB);
/** Below 32 MiB, at which V8 would collect all garbage at the start of a run. */
export const MEMORY_BYTES: number = free;
