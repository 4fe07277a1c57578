/* A row's reader advises what suits a plain ledger. These replace that where it would mislead. */
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { START_A_LAYOUT, type Header } from '../layout/header.js';
import type { Layout } from '../layout/layout.js';
import { otherLegs, translatedLeg, type OtherColumn } from './other-columns.js';

/** For a table that passes for the usual ledger. `--signed` or skipping would misread an export. */
export function withAdviceOnExport(
  error: LedgerfoldError,
  { header, others }: { header: Header; others: readonly OtherColumn[] },
): LedgerfoldError {
  if (error.code !== 'ROW_SIGNED_AMOUNT' && error.code !== 'ROW_BAD_TYPE') return error;
  const [leg] = [...otherLegs(others), ...translatedLeg(header, others)];
  const sign = leg?.amount ?? others.find(({ topic }) => topic !== undefined);
  if (!sign) return error;
  const remedy = `If the row is right, this is an export that is not built in, and its column ${quoted(sign.name)} may matter too. ${START_A_LAYOUT}`;
  return new LedgerfoldError({ ...error.fault, remedy });
}

/** From version 2, `--signed` has no effect on a layout. */
export function withAdviceOnLayout(error: LedgerfoldError, { version }: Layout): LedgerfoldError {
  if (error.code !== 'ROW_SIGNED_AMOUNT' || version === 1) return error;
  const remedy =
    'Fix the row, or give its posting "anySign" or the direction "signed" in a layout. "ledgerfold layout FILE" prints one to start from.';
  return new LedgerfoldError({ ...error.fault, remedy });
}
