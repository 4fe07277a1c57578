import { LedgerfoldError } from '@ledgerfold/core';

/** Throws if there are any. The error's message lists them all. */
export function assertNoWarnings(warnings: readonly string[]): void {
  if (warnings.length === 0) return;
  const count = warnings.length === 1 ? 'is a warning' : `are ${warnings.length} warnings`;
  const error = new LedgerfoldError({
    code: 'STRICT_WARNINGS',
    reason: `--strict gives no result, since there ${count} about the data`,
    remedy: 'Settle what is named above, or run without --strict to get the result all the same.',
  });
  error.message = [...warnings.map((warning) => `Warning: ${warning}`), error.message].join('\n');
  throw error;
}
