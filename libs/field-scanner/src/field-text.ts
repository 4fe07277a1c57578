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
