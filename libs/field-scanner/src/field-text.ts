import { BYTE, type Dialect } from '@ledgerfold/core';
import { findClosingQuote, skipLineBreaks, skipSpaces } from './field-index.js';

/** The text of a field's span in a `FieldIndex`, or `undefined` if text follows its closing quote. */
export function fieldText(
  bytes: Buffer,
  start: number,
  end: number,
  dialect: Dialect,
): string | undefined {
  let at = skipLineBreaks(bytes, start);
  if (dialect.padded) at = skipSpaces(bytes, at);
  if (at >= end) return '';
  if (bytes[at] !== BYTE.quote) return bytes.toString('utf8', at, end);
  const closingQuote = findClosingQuote(bytes, at);
  if (skipSpaces(bytes, closingQuote + 1) !== end) return undefined;
  const text = bytes.toString('utf8', at + 1, closingQuote);
  // `replaceAll` takes several times the memory on a large field.
  return text.includes('"') ? text.split('""').join('"') : text;
}

/** Stores the place of a field's text as `FieldSpans` has it. Fails if anything follows a closing quote. */
export function findSpan(
  bytes: Buffer,
  start: number,
  end: number,
  dialect: Dialect,
  offsets: Int32Array,
  index: number,
): boolean {
  let at = skipLineBreaks(bytes, start);
  if (dialect.padded) at = skipSpaces(bytes, at);
  if (at >= end || bytes[at] !== BYTE.quote) {
    offsets[index] = Math.min(at, end);
    offsets[index + 1] = end;
    return true;
  }
  const closingQuote = findClosingQuote(bytes, at);
  let firstQuote = at + 1;
  while (firstQuote < closingQuote && bytes[firstQuote] !== BYTE.quote) firstQuote++;
  offsets[index] = at + 1;
  offsets[index + 1] = firstQuote < closingQuote ? ~closingQuote : closingQuote;
  return closingQuote + 1 === end;
}
