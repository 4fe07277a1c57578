import { printable } from '@ledgerfold/core';
import type { Holding, Valuation } from '@ledgerfold/price-enricher';

/** Escapes a CSV field so that a spreadsheet shows it as text, even if it starts like a formula. */
export function csvText(text: string): string {
  const inert = /^(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function portfolioCsv({ holdings }: Valuation, currency: string): string {
  return [`token,balance,${currency}`, ...holdings.map(rowOf)].join('\n');
}

export function historyCsv(periods: readonly Valuation[], currency: string): string {
  const rows = periods.flatMap(({ day, holdings }) =>
    holdings.map((holding) => `${day},${rowOf(holding)}`),
  );
  return [`date,token,balance,${currency}`, ...rows].join('\n');
}

function rowOf({ token, balance, value }: Holding): string {
  return `${csvText(printable(token))},${balance},${value ?? ''}`;
}
