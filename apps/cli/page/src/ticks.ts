/* A day is a count of UTC days, and never a local date, which would shift with the viewer's zone. */
const DAY_MS = 86_400_000;
const MONTHS_APART = [1, 3, 6, 12];

export function numberOfDay(day: string): number {
  return Date.parse(day) / DAY_MS;
}

export function dayLabel(day: number): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

/** Days at least `gap` apart: the ends of months, quarters or years, where there are some. */
export function dayTicks(days: number[], gap: number): number[] {
  let ticks = days;
  for (const months of MONTHS_APART) {
    const ends = days.filter((day) => endsSpanOf(months, day));
    if (ends.length < 2 || thinned(ticks, gap).length === ticks.length) break;
    ticks = ends;
  }
  return thinned(ticks, gap);
}

function thinned(days: number[], gap: number): number[] {
  const kept: number[] = [];
  for (const day of days.toReversed()) {
    if ((kept[0] ?? Infinity) - day >= gap) kept.unshift(day);
  }
  return kept;
}

function endsSpanOf(months: number, day: number): boolean {
  const next = new Date((day + 1) * DAY_MS);
  return next.getUTCDate() === 1 && next.getUTCMonth() % months === 0;
}

export function amountLabel(amount: number): string {
  const size = Math.abs(amount);
  const isExtreme = size !== 0 && (size < 1e-4 || size >= 1e15);
  const notation = isExtreme ? 'scientific' : 'compact';
  return amount
    .toLocaleString('en-US', { notation, maximumSignificantDigits: 6 })
    .replace('E', 'e');
}
