/* A custom serializer: `JSON.stringify` cannot write exact decimals, and reorders integer keys. */
import { printable } from '@ledgerfold/core';
import type { Breakdown } from '@ledgerfold/portfolio';
import type { Valuation } from '@ledgerfold/price-enricher';
import { slicesOf } from './slices.js';

/** Quotes a string for JSON. `printable` writes valid JSON escapes, so nothing is lost. */
export function jsonText(text: string): string {
  return printable(JSON.stringify(text));
}

export function* portfolioJson(portfolio: Breakdown, currency: string): Generator<string> {
  yield* breakdownJson(portfolio, jsonText(currency), jsonText, '');
  yield '\n';
}

export function* historyJson(periods: readonly Breakdown[], currency: string): Generator<string> {
  const [valueKey, keys] = [jsonText(currency), new Map<string, string>()];
  const keyOf = (token: string): string =>
    keys.get(token) ?? keys.set(token, jsonText(token)).get(token)!;
  let before = '{';
  for (const period of periods) {
    yield `${before}\n  "${period.day}": `;
    yield* breakdownJson(period, valueKey, keyOf, '  ');
    before = ',';
  }
  yield periods.length === 0 ? '{}\n' : '\n}\n';
}

function* breakdownJson(
  breakdown: Breakdown,
  valueKey: string,
  keyOf: (name: string) => string,
  indent: string,
): Generator<string> {
  const { accounts } = breakdown;
  if (!accounts) return yield* holdingsJson(breakdown, valueKey, keyOf, indent);
  const inner = `${indent}  `;
  yield `{\n${inner}"accounts": {`;
  for (const [at, account] of accounts.entries()) {
    yield `${at > 0 ? ',' : ''}\n${inner}  ${keyOf(account.name)}: `;
    yield* holdingsJson(account, valueKey, keyOf, `${inner}  `);
  }
  yield `${accounts.length > 0 ? `\n${inner}` : ''}},\n${inner}"total": `;
  yield* holdingsJson(breakdown, valueKey, keyOf, inner);
  yield `\n${indent}}`;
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
