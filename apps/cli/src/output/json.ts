/* A custom serializer: `JSON.stringify` cannot write exact decimals, and reorders integer keys. */
import { printable } from '@ledgerfold/core';
import type { Valuation } from '@ledgerfold/price-enricher';
import { slicesOf } from './slices.js';

/** Quotes a string for JSON. `printable` writes valid JSON escapes, so nothing is lost. */
export function jsonText(text: string): string {
  return printable(JSON.stringify(text));
}

export function* portfolioJson(valuation: Valuation, currency: string): Generator<string> {
  yield* holdingsJson(valuation, jsonText(currency), jsonText, '');
  yield '\n';
}

export function* historyJson(periods: readonly Valuation[], currency: string): Generator<string> {
  const [valueKey, keys] = [jsonText(currency), new Map<string, string>()];
  const keyOf = (token: string): string =>
    keys.get(token) ?? keys.set(token, jsonText(token)).get(token)!;
  let before = '{';
  for (const period of periods) {
    yield `${before}\n  "${period.day}": `;
    yield* holdingsJson(period, valueKey, keyOf, '  ');
    before = ',';
  }
  yield periods.length === 0 ? '{}\n' : '\n}\n';
}

function* holdingsJson(
  { holdings }: Valuation,
  valueKey: string,
  keyOf: (token: string) => string,
  indent: string,
): Generator<string> {
  let before = '{';
  for (const slice of slicesOf(holdings)) {
    const members = slice.map(
      ({ token, balance, value }) =>
        `${keyOf(token)}: { "balance": ${balance.toString()}, ${valueKey}: ${value} }`,
    );
    yield `${before}\n${indent}  ${members.join(`,\n${indent}  `)}`;
    before = ',';
  }
  yield holdings.length === 0 ? '{}' : `\n${indent}}`;
}
