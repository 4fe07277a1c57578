import { LedgerfoldError, quoted } from '@ledgerfold/core';

/** Throws for an option that is not in `allowed`. JavaScript callers have no type check for it. */
export function checkOptions(name: string, options: object, allowed: readonly string[]): void {
  const other = Object.keys(options).find((option) => !allowed.includes(option));
  if (other === undefined) return;
  throw new LedgerfoldError({
    code: 'PARSER_OPTION',
    reason: `the ${name} parser does not take the option ${quoted(other)}`,
    remedy: `Leave it out. The options that keep one row for each record are: ${allowed.join(', ')}.`,
  });
}
