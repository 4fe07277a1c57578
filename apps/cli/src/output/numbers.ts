/* Numbers as people read them, in a table or on a page. */
import { Decimal } from '@ledgerfold/core';
import type { Valuation } from '@ledgerfold/price-enricher';

const MISSING = '-';
const HUNDRED = new Decimal(100n);

export function shareOf(value: Decimal | null, total: Decimal | null): string {
  return value && total?.sign === 1
    ? `${value.times(HUNDRED).dividedBy(total, 1).toFixed(1)}%`
    : MISSING;
}

/** The decimals that it takes to show every digit. */
export function placesOf(value: Decimal | null): number {
  return String(value).split('.')[1]?.length ?? 0;
}

export function grouped(value: Decimal | null, decimals: number): string {
  return (
    value?.toFixed(decimals).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ',')) ??
    MISSING
  );
}

/** How many holdings a total leaves out. A balance of 0 is worth 0 at any price. */
export function unpricedIn({ holdings }: Valuation): number {
  return holdings.filter(({ balance, value }) => value === null && balance.sign !== 0).length;
}
