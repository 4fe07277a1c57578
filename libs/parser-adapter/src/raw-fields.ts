import { LIMITS, type Dialect } from '@ledgerfold/core';

/**
 * Splits a record into fields that keep their quotes, and drops spaces that the grammar ignores.
 * Returns `undefined` for a record that the reference parser rejects.
 */
export function rawFields(record: string, dialect: Dialect): string[] | undefined {
  const fields: string[] = [];
  for (let start = 0; fields.length < LIMITS.columns;) {
    if (dialect.padded) start = skipSpaces(record, start);
    const isQuoted = record[start] === '"';
    const end = isQuoted ? quotedEnd(record, start) : unquotedEnd(record, start, dialect);
    fields.push(record.slice(start, end));
    const separator = skipSpaces(record, end);
    if (separator === record.length) return fields;
    if (record[separator] !== dialect.delimiter) return undefined;
    start = separator + 1;
  }
  return undefined;
}

function skipSpaces(record: string, start: number): number {
  let at = start;
  while (record[at] === ' ') at++;
  return at;
}

/** Returns the position after the closing quote, or one past the record's end if there is none. */
function quotedEnd(record: string, openingQuote: number): number {
  let quote = record.indexOf('"', openingQuote + 1);
  while (quote >= 0 && record[quote + 1] === '"') quote = record.indexOf('"', quote + 2);
  return (quote < 0 ? record.length : quote) + 1;
}

function unquotedEnd(record: string, start: number, { delimiter }: Dialect): number {
  const end = record.indexOf(delimiter, start);
  return end < 0 ? record.length : end;
}
