import type { Fault } from '@ledgerfold/core';

const FIX_OR_SKIP = 'Fix the row, or pass --on-error skip to leave such rows out.';

/** Why a row cannot be read. It is returned, not thrown: a ledger may have millions to skip. */
export class Refusal {
  readonly fault: Fault;

  constructor({ code, reason, remedy = FIX_OR_SKIP }: Omit<Fault, 'remedy'> & Partial<Fault>) {
    this.fault = { code, reason, remedy };
  }
}
