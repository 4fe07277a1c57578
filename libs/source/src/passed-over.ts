import { LedgerfoldError, listed, printable } from '@ledgerfold/core';

/** A file, member or sheet that is not read. */
export interface PassedOver {
  readonly name: string;
  /** A phrase such as `empty`. */
  readonly reason: string;
  /** What an empty file fails with, where it is the only one. */
  readonly error?: unknown;
}

export const EMPTY = 'empty';

/** Of a file that the caller has excluded, and so need not be warned of. */
export const IN_OTHER_USE = 'in other use by this run';

const MAX_NAMED = 10;
const LONGEST_NAME = 200;

/** One printable clause for each reason, so that thousands of one kind do not hide another. */
export function describePassedOver(all: readonly PassedOver[]): string[] {
  return [...new Set(all.map(({ reason }) => reason))].map((reason) => {
    const names = all.filter((each) => each.reason === reason).map(({ name }) => name);
    return printable(`passed over ${listedNames(names)} (${reason})`);
  });
}

export function nothingToRead(all: readonly PassedOver[], remedy: string): LedgerfoldError {
  const reason = `there is nothing to read: ${describePassedOver(all).join('; ')}`;
  return new LedgerfoldError({ code: 'FILE_NOTHING_TO_READ', reason, remedy });
}

/** Quotes the first few names. A long one keeps its end, which tells it from the others. */
export function listedNames(names: readonly string[], most = MAX_NAMED): string {
  const shown = names.map(
    (name) => `"${name.length > LONGEST_NAME ? `…${name.slice(-LONGEST_NAME)}` : name}"`,
  );
  return listed(shown, 'and', most);
}
