/* Written by hand, since `JSON.stringify` has no exact numbers and moves keys that are integers. */
import { printable } from '@ledgerfold/core';
import type { Valuation } from '@ledgerfold/price-enricher';

/** The escapes that `printable` writes are JSON's own, so nothing is lost. */
export function jsonText(text: string): string {
  return printable(JSON.stringify(text));
}

export function portfolioJson({ holdings }: Valuation, currency: string, indent = ''): string {
  const key = jsonText(currency);
  const members = holdings.map(
    ({ token, balance, value }) =>
      `${jsonText(token)}: { "balance": ${balance}, ${key}: ${value} }`,
  );
  return objectOf(members, indent);
}

export function historyJson(periods: readonly Valuation[], currency: string): string {
  return objectOf(
    periods.map((period) => `"${period.day}": ${portfolioJson(period, currency, '  ')}`),
    '',
  );
}

function objectOf(members: readonly string[], indent: string): string {
  if (members.length === 0) return '{}';
  return `{\n${indent}  ${members.join(`,\n${indent}  `)}\n${indent}}`;
}
