/* Number formatting for tables and the HTML report. */
import { Decimal } from '@ledgerfold/core';
import type { Holding, Valuation } from '@ledgerfold/price-enricher';

const MISSING = '-';
const HUNDRED = new Decimal(100n);
const LARGE_VALUE = 1000;
const METALS = ['XAG', 'XAU', 'XPD', 'XPT'];

export function shareOf(value: Decimal | null, total: Decimal | null): string {
  return value && total?.sign === 1
    ? `${value.times(HUNDRED).dividedBy(total, 1).toFixed(1)}%`
    : MISSING;
}

/** The number of decimal places needed to show every digit. */
export function placesOf(value: Decimal | null): number {
  return String(value).split('.')[1]?.length ?? 0;
}

/** The decimals of rounded values: cents, unless the currency is a coin of which little is held. */
export function valuePlacesOf(currency: string, valuations: readonly Valuation[]): number {
  const isLarge = ({ value }: Holding): boolean => Math.abs(Number(value)) >= LARGE_VALUE;
  const hasCents =
    valuations.some(({ holdings }) => holdings.some(isLarge)) ||
    (Intl.supportedValuesOf('currency').includes(currency) && !METALS.includes(currency));
  return hasCents ? 2 : 8;
}

export function grouped(value: Decimal | null, decimals: number): string {
  return (
    value?.toFixed(decimals).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ',')) ??
    MISSING
  );
}

/** Formats every digit, with at least `fewestPlaces` decimals. */
export function exact(value: Decimal | null, fewestPlaces = 0): string {
  return grouped(value, Math.max(placesOf(value), fewestPlaces));
}

export function sumOf(values: readonly (Decimal | null)[]): Decimal {
  return values.reduce<Decimal>((sum, value) => (value ? sum.plus(value) : sum), Decimal.ZERO);
}

export function counted(count: number, noun: string): string {
  return `${grouped(new Decimal(BigInt(count)), 0)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Counts the holdings that a total omits for lack of a price. A zero balance needs no price. */
export function countUnpriced({ holdings }: Valuation): number {
  return holdings.filter(({ balance, value }) => value === null && balance.sign !== 0).length;
}
