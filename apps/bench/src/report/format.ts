export const MISSING = '–';

/** Three significant digits, or all the whole ones, and a dash for a figure that is not known. */
export function formatNumber(value: number, unit = ''): string {
  if (!Number.isFinite(value)) return MISSING;
  const digits = Math.abs(value) >= 99.95 ? formatCount(value) : value.toPrecision(3);
  return digits + unit;
}

function formatCount(value: number): string {
  return Math.round(value).toLocaleString('en-US');
}

export function formatSeconds(seconds: number): string {
  return formatNumber(seconds, ' s');
}

export function formatMegabytes(bytes: number): string {
  return formatNumber(bytes / 1e6, ' MB');
}

export function formatDuration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}
