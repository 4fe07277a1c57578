import { BYTE } from '@ledgerfold/core';
import { skipLineBreaks, type BlockIndex } from '@ledgerfold/field-scanner';

/** The positions of a column's fields. */
export interface Spans {
  /** Row `k` lies strictly between the entry at `first + k * stride` and the next entry. */
  readonly edges: Int32Array;
  readonly first: number;
  readonly stride: number;
}

/** Collects the raw spans of a column. A row that is already declined gets an empty span. */
export function gatherSpans(
  { separators, firstFields }: BlockIndex,
  column: number,
  declined: Uint8Array,
): Spans {
  const edges = new Int32Array(2 * declined.length);
  for (let row = 0; row < declined.length; row++) {
    const field = firstFields[row]! + column;
    edges[2 * row] = declined[row] ? -1 : separators[field]!;
    edges[2 * row + 1] = declined[row] ? 0 : separators[field + 1]!;
  }
  return { edges, first: 0, stride: 2 };
}

/** Narrows spans from `gatherSpans` to their fields' text. */
export function unquote(bytes: Buffer, { edges }: Spans): void {
  for (let at = 0; at < edges.length; at += 2) {
    const end = edges[at + 1]!;
    const start = Math.min(skipLineBreaks(bytes, edges[at]! + 1), end);
    const quotes = end - start > 1 && bytes[start] === BYTE.quote ? 1 : 0;
    edges[at] = start + quotes - 1;
    edges[at + 1] = end - quotes;
  }
}
