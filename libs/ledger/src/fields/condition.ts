import { cellText } from '@ledgerfold/cells';
import { splitAmount } from './affixes.js';
import { fitsPattern } from './wildcards.js';
import { clipped, normalWord } from './word.js';

/** A layout's condition, with the position of its column and its words normalised. */
export interface ConditionPlan {
  readonly column: number;
  readonly is: readonly string[];
  readonly hasWildcards?: boolean;
  /** It holds for any way of writing 0 too. */
  readonly isZero?: boolean;
  readonly isNegated?: boolean;
}

export function holds(condition: ConditionPlan, text: string): boolean {
  const { is, hasWildcards, isZero = false, isNegated = false } = condition;
  const word = normalWord(text);
  const fits = hasWildcards ? is.some((pattern) => fitsPattern(word, pattern)) : is.includes(word);
  return (fits || (isZero && isZeroAmount(text))) !== isNegated;
}

export function allHold(conditions: readonly ConditionPlan[], fields: readonly string[]): boolean {
  return conditions.every((condition) => holds(condition, fields[condition.column]!));
}

/** Whether a condition fails for every text that begins with a visible ASCII character. */
export function failsForAllFrom(condition: ConditionPlan, character: string): boolean {
  const { is, hasWildcards, isZero, isNegated } = condition;
  // A letter may be composed with an accent that follows it, and any word may follow `=`.
  const initials = is.map((word) => word.normalize('NFD').charAt(0).toUpperCase());
  if (isNegated || isZero || (hasWildcards && initials.includes('*'))) return false;
  return ![...initials, '='].includes(character.toUpperCase());
}

/** With any sign, unit or decimal mark. */
export function isZeroAmount(text: string): boolean {
  const number = splitAmount(clipped(cellText(text)))?.number;
  return number !== undefined && !/^[^e]*[1-9]/i.test(number);
}
