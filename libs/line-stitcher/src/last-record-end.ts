/*
 * Finds where the last whole record of a block ends, reading backwards and seldom more than a row.
 *
 * Whether a line break lies within quotes seems to depend on all that comes before it. But take
 * the quotes in runs. A run of even length changes nothing. An odd run at a field's start opens or
 * closes a field: it toggles. Any other odd run closes a field or is stray text, and either way
 * what follows is outside quotes: it resets. So the toggles since the last reset tell the state.
 */
import { BYTE, type Dialect } from '@ledgerfold/core';

const { lf: LF, cr: CR, space: SPACE, quote: QUOTE } = BYTE;

/** The length of the whole records in `bytes`, which starts with a record. */
export function lastRecordEnd(bytes: Buffer, dialect: Dialect): number {
  for (let end = bytes.length; end > 0;) {
    const bounds = [...quoteBoundsBefore(bytes, end, dialect), end];
    // Spans that start at an even index are outside quotes.
    for (let span = (bounds.length - 2) & ~1; span >= 0; span -= 2) {
      const lineEnd = lastLineEnd(bytes, bounds[span]!, bounds[span + 1]!);
      if (lineEnd > 0) return lineEnd;
    }
    end = bounds[0]!;
  }
  return 0;
}

/** The last reset before `end`, or the block's start, and then each toggle in rising order. */
function quoteBoundsBefore(bytes: Buffer, end: number, dialect: Dialect): number[] {
  const toggles: number[] = [];
  for (let runStart = end; runStart > 0;) {
    const runEnd = bytes.lastIndexOf(QUOTE, runStart - 1) + 1;
    if (runEnd === 0) break;
    runStart = runEnd - 1;
    while (runStart > 0 && bytes[runStart - 1] === QUOTE) runStart--;
    if ((runEnd - runStart) % 2 === 0) continue;
    if (!startsField(bytes, runStart, dialect)) return [runStart, ...toggles.reverse()];
    toggles.push(runStart);
  }
  return [0, ...toggles.reverse()];
}

function startsField(bytes: Buffer, position: number, { delimiter, padded }: Dialect): boolean {
  let start = position;
  while (padded && start > 0 && bytes[start - 1] === SPACE) start--;
  if (start === 0) return true;
  const before = bytes[start - 1];
  return before === delimiter.charCodeAt(0) || before === LF || before === CR;
}

function lastLineEnd(bytes: Buffer, start: number, end: number): number {
  for (let at = end; at > start; at--) {
    const byte = bytes[at - 1];
    // CRs that reach the block's end may yet be followed by their LF.
    if (byte === LF || (byte === CR && at < bytes.length && bytes[at] !== CR)) return at;
  }
  return 0;
}
