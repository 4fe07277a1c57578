import { Decimal } from '@ledgerfold/core';
import { parse } from 'lossless-json';

/** Parses JSON with each number as an exact `Decimal`; gives `undefined` for other text. */
export function parseJson(text: string): unknown {
  try {
    return parse(text, null, (digits) => Decimal.from(digits));
  } catch {
    return undefined;
  }
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    !(value instanceof Decimal)
  );
}

/** The value at a path of keys. Only own keys count, as a token may be named `__proto__`. */
export function at(value: unknown, ...path: string[]): unknown {
  return path.reduce(
    (parent, key) => (isObject(parent) && Object.hasOwn(parent, key) ? parent[key] : undefined),
    value,
  );
}

/** Reads a time, count or score as a float. Never use it for a price, which must stay exact. */
export function numberAt(value: unknown, ...path: string[]): number | undefined {
  const found = at(value, ...path);
  return found instanceof Decimal ? Number(found.toString()) : undefined;
}

export function textAt(value: unknown, ...path: string[]): string | undefined {
  const found = at(value, ...path);
  return typeof found === 'string' ? found : undefined;
}
