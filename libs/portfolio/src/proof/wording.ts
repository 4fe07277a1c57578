import { Decimal, listed } from '@ledgerfold/core';
import type { BalanceKey } from '@ledgerfold/ledger';
import type { BalanceCheck } from './evidence.js';
import type { Negatives } from './negatives.js';
import { overlaps, type Jump, type Opening } from './openings.js';

/** A wrong sign of fees upsets every token, so only the first few are named. */
const MOST_NAMED = 5;

export function agreement(checks: readonly BalanceCheck[]): string {
  const count = checks.length === 1 ? '1 balance agrees' : `${checks.length} balances agree`;
  return `${count} with the export's own`;
}

export function unchecked(checks: readonly BalanceCheck[]): string {
  const verb = checks.length === 1 ? 'is' : 'are';
  return `${some(checks.map(nameOf))} ${verb} not checked against the export's own balance, since no first and last row with a balance were found in order of time`;
}

export function differences(checks: readonly BalanceCheck[]): string[] {
  const told = checks.slice(0, MOST_NAMED).map(difference);
  const more = checks.slice(MOST_NAMED).map(nameOf);
  return more.length > 0
    ? [...told, `the export's own balance also differs for ${some(more)}`]
    : told;
}

function difference(check: BalanceCheck): string {
  const { gap = Decimal.ZERO, closing, firstOff } = check;
  const size = gap.sign < 0 ? `${gap.negated()} more` : `${gap} less`;
  const place = firstOff ? `, and line ${firstOff.line} is the first that is off` : '';
  const cause = firstOff?.isFeeSign
    ? 'its fee is negative but was charged, so take the minus off the fees'
    : 'rows may be missing, repeated or changed, so download the export again';
  return `the rows of ${nameOf(check)} come to ${size} than the export's own balance of ${closing}${place}; ${cause}`;
}

export function openingLeftOut(openings: readonly Opening[]): string {
  const shown =
    openings.length === 1 ? 'row shows an opening balance' : 'rows show opening balances';
  const remedy = `add the earlier exports, or pass --opening-balances`;
  return `the first ${shown} of ${amounts(openings)}, so the result is only the period's change; ${remedy}`;
}

export function openingAdded(openings: readonly Opening[]): string {
  return `added the opening ${openings.length === 1 ? 'balance' : 'balances'} of ${amounts(openings)}`;
}

export function openingAfterCutoff(openings: readonly Opening[]): string {
  return `it begins after the cut-off, so its opening balance of ${amounts(openings)} is not counted; add the earlier exports`;
}

export function openingNotFound(openings: readonly Opening[]): string {
  const names = some(openings.map(({ check }) => nameOf(check)));
  return `no opening balance is added for ${names}, whose first row was not found; sort the file by time, or split it`;
}

export function jumped(jumps: readonly Jump[]): string {
  const texts = jumps.map((jump) => {
    const { check, previous } = jump;
    const { path } = previous.evidence.ledger;
    const other = overlaps(previous, jump)
      ? 'never has that balance'
      : `ends at ${previous.check.closing}`;
    return `${nameOf(check)} starts at ${check.opening} but ${path} ${other}`;
  });
  return `${some(texts)}; rows between the files may be missing or, if they are of two accounts, name those with --accounts`;
}

export function negative({ balances, cause }: Negatives): string {
  const texts = balances.map(({ token, balance }) => `${token} (${balance})`);
  const subject =
    texts.length === 1 ? `balance of ${some(texts)} is` : `balances of ${some(texts)} are`;
  return `the ${subject} negative, since ${cause}`;
}

function amounts(openings: readonly Opening[]): string {
  return some(openings.map(({ amount, check }) => `${amount} ${nameOf(check)}`));
}

export function nameOf({ token, spelling, wallet }: BalanceKey): string {
  const details = [spelling === token ? '' : spelling, wallet].filter(Boolean);
  return details.length > 0 ? `${token} (${details.join(', ')})` : token;
}

function some(items: readonly string[]): string {
  // One further item is named, which is no longer than counting it.
  return listed(items, 'and', items.length > MOST_NAMED + 1 ? MOST_NAMED : Infinity);
}
