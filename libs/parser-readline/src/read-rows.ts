import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { BLOCK_BYTES } from '@ledgerfold/line-stitcher';
import { splitRecord } from './split-record.js';

/** Tests whether each line is one record. Newer Node also ends lines at U+2028 and U+2029. */
function isPlain(text: string): boolean {
  return !text.includes('"') && !text.includes('\u2028') && !text.includes('\u2029');
}

/** readline holds all the lines of a chunk at once, and one quoted field can have millions. */
function* chunksOf(text: string): Generator<string> {
  for (let at = 0; at < text.length; at += BLOCK_BYTES) yield text.slice(at, at + BLOCK_BYTES);
}

/** Parses well-formed records. It listens for `line` events, since iterating is slower. */
export async function readRows(text: string, delimiter: string): Promise<string[][]> {
  const rows: string[][] = [];
  let lineStart = 0;
  let recordEnd = 0;

  const splitPlain = (line: string): void => {
    rows.push(line.split(delimiter));
  };
  // readline drops line breaks, also those within quotes, so a quoted record is read from `text`.
  const splitAny = (line: string): void => {
    const start = lineStart;
    const end = start + line.length;
    lineStart = end + (text.startsWith('\r\n', end) ? 2 : 1);
    if (start < recordEnd) return;
    if (isPlain(text.slice(start, lineStart))) return splitPlain(line);
    const record = splitRecord(text, start, delimiter);
    rows.push(record.fields);
    recordEnd = record.end + 1;
  };

  const lines = createInterface({ input: Readable.from(chunksOf(text)), crlfDelay: Infinity });
  await once(lines.on('line', isPlain(text) ? splitPlain : splitAny), 'close');
  return rows;
}
