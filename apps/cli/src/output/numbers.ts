/* Number formatting for tables and the HTML report. */
import { Decimal } from '@ledgerfold/core';
import type { Valuation } from '@ledgerfold/price-enricher';

const MISSING = '-';
const HUNDRED = new Decimal(100n);

export function shareOf(value: Decimal | null, total: Decimal | null): string {
  return value && total?.sign === 1
    ? `${value.times(HUNDRED).dividedBy(total, 1).toFixed(1)}%`
    : MISSING;
}

/** The number of decimal places needed to show every digit. */
export function placesOf(value: Decimal | null): number {
  return String(value).split('.')[1]?.length ?? 0;
}

export function grouped(value: Decimal | null, decimals: number): string {
  return (
    value?.toFixed(decimals).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ',')) ??
    MISSING
  );
}

/** Counts the holdings that a total omits for lack of a price. A zero balance needs no price. */
export function countUnpriced({ holdings }: Valuation): number {
  return holdings.filter(({ balance, value }) => value === null && balance.sign !== 0).length;
}
