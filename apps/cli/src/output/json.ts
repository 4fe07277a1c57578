/* A custom serializer: `JSON.stringify` cannot write exact decimals, and reorders integer keys. */
import { printable } from '@ledgerfold/core';
import type { Valuation } from '@ledgerfold/price-enricher';

const CHUNK_LENGTH = 60_000;

/** Quotes a string for JSON. `printable` writes valid JSON escapes, so nothing is lost. */
export function jsonText(text: string): string {
  return printable(JSON.stringify(text));
}

export function portfolioJson(valuation: Valuation, currency: string): string {
  return holdingsJson(valuation, jsonText(currency), jsonText, '');
}

/** Yields the JSON in chunks, since a daily history can take megabytes. */
export function* historyJson(periods: readonly Valuation[], currency: string): Generator<string> {
  const [valueKey, keys] = [jsonText(currency), new Map<string, string>()];
  const keyOf = (token: string): string =>
    keys.get(token) ?? keys.set(token, jsonText(token)).get(token)!;
  let text = '{';
  for (let at = 0; at < periods.length; at++) {
    text += `${at === 0 ? '' : ','}\n  "${periods[at]!.day}": ${holdingsJson(periods[at]!, valueKey, keyOf, '  ')}`;
    if (text.length < CHUNK_LENGTH) continue;
    yield text;
    text = '';
  }
  yield periods.length === 0 ? '{}\n' : `${text}\n}\n`;
}

function holdingsJson(
  { holdings }: Valuation,
  valueKey: string,
  keyOf: (token: string) => string,
  indent: string,
): string {
  const members = holdings.map(
    ({ token, balance, value }) =>
      `${keyOf(token)}: { "balance": ${balance.toString()}, ${valueKey}: ${value} }`,
  );
  if (members.length === 0) return '{}';
  return `{\n${indent}  ${members.join(`,\n${indent}  `)}\n${indent}}`;
}
