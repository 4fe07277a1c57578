import type { Dialect, FieldSpans } from '@ledgerfold/core';
import { MEMORY_BYTES, OUTPUT, REGISTER } from '../memory-map.js';
import type { ScannedBlock } from '../scan/scanner.js';
import type { Runtime } from '../wasm/runtime.js';
import { generateSpanLoop, SPAN_BYTES } from './span-code.js';

/** Gives `undefined` where fields may be padded, or are more than the memory has room for. */
export function listSpans(
  runtime: Runtime,
  { bytes, origin, rows, irregular }: ScannedBlock,
  fields: number,
  { delimiter, padded }: Dialect,
): FieldSpans | undefined {
  const end = OUTPUT + rows * fields * SPAN_BYTES;
  if (padded || end > MEMORY_BYTES) return undefined;
  const list = runtime.compile(generateSpanLoop, { delimiter: delimiter.charCodeAt(0), fields });
  runtime.int32[REGISTER.origin / 4] = origin;

  const declined: number[] = [];
  let row = 0;
  for (const stop of [...irregular, rows]) {
    while (row < stop && (row = list(row, stop)) < stop) declined.push(row++);
    if (row < rows) declined.push(row++);
  }
  return { bytes, offsets: runtime.int32.subarray(OUTPUT / 4, end / 4), declined };
}
