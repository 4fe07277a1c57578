import { quoted } from '@ledgerfold/core';
import type { Notice } from '@ledgerfold/dialect';

export const HIDDEN_ROW =
  'a quoted field holds what looks like a row of this ledger, which is not counted; look for a stray quote';

export function unknownStatus(word: string, line: number): Notice {
  const text =
    `the status ${quoted(word)} is not known to mean done or failed, so its rows are counted; ` +
    'to leave them out, use --layout FILE';
  return { kind: 'unknown status', line, text };
}
