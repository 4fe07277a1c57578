import { BYTE } from '@ledgerfold/core';

const { lf: LF, cr: CR } = BYTE;

/**
 * Counts line breaks as an editor shows them: an LF with any CRs before it is one, and any other CR
 * is one. Stitchers never cut within a line break, so the counts of their blocks add up.
 */
export function countLines(bytes: Uint8Array, start = 0, end: number = bytes.length): number {
  let lines = 0;
  let carriageReturns = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === CR) {
      carriageReturns++;
    } else {
      lines += byte === LF ? 1 : carriageReturns;
      carriageReturns = 0;
    }
  }
  return lines + carriageReturns;
}
