import type { CheckedBalance } from '../details.js';
import type { BalanceCheck } from './evidence.js';
import type { Jump, Opening } from './openings.js';
import { nameOf } from './wording.js';

/** Gives a file's checks as callers see them. `missing` are the openings that were not added. */
export function findingsOf(
  checks: readonly BalanceCheck[],
  missing: readonly Opening[] = [],
  jumps: readonly Jump[] = [],
): CheckedBalance[] {
  const openings = new Map(missing.map(({ check, amount }) => [check, amount]));
  const jumped = new Set(jumps.map(({ check }) => check));
  return checks.map((check) => ({
    token: check.token,
    label: nameOf(check),
    verdict: check.verdict,
    closing: check.closing,
    gap: check.gap,
    line: check.firstOff?.line,
    missingOpening: openings.get(check),
    isDiscontinuous: jumped.has(check),
  }));
}
