/*
 * The kernel reads one block of whole records in passes, each a short loop over all of the block.
 *
 *   classify   bytes -> a bit for each separator              classifiers.ts, quotes.ts
 *   flatten    bits -> the address of each separator          indexer.ts
 *   spans      a column -> where its fields lie, unquoted     spans.ts
 *   decode     spans -> times, codes or amounts               times.ts, codes.ts, amounts.ts
 *
 * No row waits for the one before it, so the processor overlaps several. A field is read as one
 * 16-byte vector whatever its length, and tables take the place of branches. A decoder's first
 * loop knows the usual form alone and marks the rest, which a second loop reads one by one.
 *
 * The dialect, the columns and the forms of times and amounts are all arguments. What neither loop
 * knows is declined, and the general code reads that one row: the kernel can make a run slower,
 * but has no say in what is valid. Types and tokens are not interpreted here at all. The host is
 * asked once for each spelling, and a hash table remembers the answer.
 *
 * Loads reach past both ends of a field or block. memory.ts leaves room for that, and such bytes
 * are masked off before they count.
 *
 * A block is large, although its columns then overflow a core's cache: the JavaScript round each
 * one costs more than that does.
 *
 * Two habits of V8 shape the hot loops. A call anywhere in a loop spills its registers, so they
 * make none. A wide constant is rebuilt at every use, so they pin theirs beforehand.
 */
export { decodeAmounts } from './amounts';
export { earliest, latest } from './bounds';
export { hasLoneCr, lineFeeds } from './classifiers';
export { decodeCodes } from './codes';
export { setDateOrder } from './dates';
export { declinedRows } from './declined';
export { clearDictionary } from './dictionary';
export { setEpochUnit } from './epochs';
export { indexBlock, listRecords } from './indexer';
export {
  CODES,
  DECLINED,
  DICTIONARY_COUNT,
  FIRST_FIELDS,
  INPUT,
  LIMBS,
  MAX_BLOCK_BYTES,
  ROW_CAPACITY,
  SCRATCH,
  SEPARATORS,
  TIMES,
  ZONELESS,
} from './memory';
export { requireWidth } from './spans';
export { decodeTimes } from './times';
