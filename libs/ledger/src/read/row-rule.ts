import { cellText, readAmount, Refusal } from '@ledgerfold/cells';
import { Decimal } from '@ledgerfold/core';
import type { Change, RowRule } from '@ledgerfold/layouts';
import { holds } from '../fields/condition.js';
import { ruleNamed } from '../layout/families.js';
import type { LedgerPlan } from '../plan/plan.js';

export type Amend = (
  fields: readonly string[],
  changes: readonly Change[],
  warn: (text: string) => void,
) => readonly Change[] | Refusal;

/** Creates the function that applies a plan's rule to the changes of a row, if it has a rule. */
export function amenderOf({ rule, numbers }: LedgerPlan): Amend | undefined {
  if (!rule) return undefined;
  const { name, reads, when } = rule;
  // Most forks meet no row that needs it, and so need not load the families.
  let builtIn: RowRule | undefined;
  const columns = Object.entries(reads);
  const numberOf = (text: string, mark?: '.' | ','): Decimal | undefined => {
    const number = readAmount(text, mark ? { mark } : numbers);
    return number instanceof Decimal ? number : undefined;
  };
  return (fields, changes, warn) => {
    if (when && !holds(when, fields[when.column]!)) return changes;
    const cells = Object.fromEntries(columns.map(([key, at]) => [key, cellText(fields[at]!)]));
    builtIn ??= ruleNamed(name);
    const amended = builtIn.apply({ cells, numberOf, warn }, changes);
    return typeof amended === 'string' ? refuseByLayout(amended) : amended;
  };
}

export function refuseByLayout(reason: string): Refusal {
  return new Refusal({
    code: 'ROW_NOT_UNDERSTOOD',
    reason,
    remedy:
      'Pass --on-error skip to leave such rows out, and enter what they did in a ledger of your own.',
  });
}
