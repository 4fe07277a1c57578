/*
 * A span is the addresses of the two bytes that flank a field. Decoders walk the spans of a column
 * by a stride, so in the usual block they read them straight out of `SEPARATORS`. For any other,
 * they are first gathered into `SPANS`, and quotes and signs come off on the way.
 */
import { CR, LF, MINUS, PLUS, QUOTE, SPACE } from './bytes';
import { decline, declineNone, isDeclined } from './declined';
import { evenWidth, isBare, isPadded, listRecords, rowCount } from './indexer';
import { FIRST_FIELDS, RAMP, SEPARATORS, SIGNS, SIZE_CLASSES, SPANS } from './memory';

/** Where the spans of the chosen column begin, and how far apart they are. */
export let firstSpan: usize = 0;
export let spanStride: usize = 0;

/** Among zeros: the empty field of a row that is declined for its width. */
const NOWHERE = RAMP - 64;

/** A field that fits a vector is of class `length + 1`, and any other is of class 0. */
export const SIZE_CLASS_COUNT: usize = 18;
for (let size: usize = 1; size < SIZE_CLASS_COUNT; size++) store<u8>(size, size, SIZE_CLASSES);

let isEven = false;

/** @inline */
export function startOf(span: usize): usize {
  return load<usize>(span) + 1;
}

/** @inline */
export function endOf(span: usize): usize {
  return load<usize>(span, 4);
}

/** @inline */
export function sizeClassOf(span: usize): usize {
  return load<u8>(endOf(span) - load<usize>(span), SIZE_CLASSES);
}

/** The 16 bytes from the start of a field. @inline */
export function textOf(span: usize): v128 {
  return v128.load(load<usize>(span), 1);
}

/** @inline */
export function spanOf(row: usize): usize {
  return firstSpan + row * spanStride;
}

/** Starts the decoding of a block, by declining each row that has another count of fields. */
export function requireWidth(width: u32): void {
  declineNone(rowCount);
  isEven = width === evenWidth;
  if (isEven) return;
  listRecords();
  for (let row: u32 = 0; row < rowCount; row++) {
    if (load<u32>(row * 4, FIRST_FIELDS + 4) - load<u32>(row * 4, FIRST_FIELDS) !== width)
      decline(row);
  }
}

/** Chooses a column as it is written, with any quotes and padding. */
export function chooseRaw(column: usize): void {
  if (isEven) {
    firstSpan = SEPARATORS + column * 4;
    spanStride = evenWidth * 4;
    return;
  }
  for (let row: u32 = 0, rows = rowCount; row < rows; row++) {
    const field = SEPARATORS + (load<usize>(row * 4, FIRST_FIELDS) + column) * 4;
    if (isDeclined(row)) gather(row, NOWHERE, NOWHERE);
    else gather(row, startOf(field), endOf(field));
  }
  useGathered();
}

/** Chooses the text of a column. */
export function chooseText(column: usize): void {
  chooseRaw(column);
  if (isBare || !isAnyWrapped()) return;
  const stride = spanStride;
  const padding: u32 = isPadded ? SPACE : LF;
  for (let row: u32 = 0, rows = rowCount, span = firstSpan; row < rows; row++, span += stride) {
    let start = startOf(span);
    const end = endOf(span);
    let first = u32(load<u8>(start));
    while (first <= SPACE) {
      if (start === end || (first ^ LF) * (first ^ CR) * (first ^ padding) !== 0) break;
      first = load<u8>(++start);
    }
    // The classifier has made sure that a quoted field's last byte is its closing quote.
    const quotes = usize(first === QUOTE);
    gather(row, start + quotes, end - quotes);
  }
  useGathered();
}

/** Whether a chosen field may begin with a quote, a space or a line break. */
function isAnyWrapped(): bool {
  const stride = spanStride;
  for (let span = firstSpan, end = spanOf(rowCount); span < end; span += stride) {
    if (load<u8>(load<usize>(span), 1) <= QUOTE) return true;
  }
  return false;
}

/** Moves the sign of each chosen field, if it has one, into `SIGNS`. */
export function takeSigns(): void {
  const stride = spanStride;
  for (let row: u32 = 0, rows = rowCount, span = firstSpan; row < rows; row++, span += stride) {
    const start = startOf(span);
    const end = endOf(span);
    const first = start < end ? u32(load<u8>(start)) : 0;
    store<i32>(row * 4, 1 - 2 * i32(first === MINUS), SIGNS);
    gather(row, start + usize(first === MINUS) + usize(first === PLUS), end);
  }
  useGathered();
}

/** @inline */
function gather(row: usize, start: usize, end: usize): void {
  store<usize>(row * 8, start - 1, SPANS);
  store<usize>(row * 8, end, SPANS + 4);
}

/** @inline */
function useGathered(): void {
  firstSpan = SPANS;
  spanStride = 8;
}
