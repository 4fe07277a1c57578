import { listed, quoted } from '@ledgerfold/core';

/** A validator: returns what is wrong with the JSON value at `path`, if anything. */
export type Shape = (value: unknown, path: string) => string | undefined;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function satisfying(expected: string, test: (value: unknown) => boolean): Shape {
  return (value, path) => (test(value) ? undefined : `${path} must be ${expected}`);
}

export function listOf(item: Shape, { mayBeEmpty = false } = {}): Shape {
  return (value, path) => {
    if (!Array.isArray(value)) return `${path} must be a list`;
    if (value.length === 0 && !mayBeEmpty) return `${path} must not be empty`;
    return value.map((entry, index) => item(entry, `${path}[${index}]`)).find(Boolean);
  };
}

export function mapOf(entry: Shape): Shape {
  return (value, path) => {
    if (!isObject(value)) return `${path} must be an object`;
    return Object.keys(value)
      .map((key) => entry(value[key], `${path}[${quoted(key)}]`))
      .find(Boolean);
  };
}

/** Validates an object. It rejects unknown keys, since a typo could silently change a balance. */
export function objectOf(
  required: Record<string, Shape>,
  optional: Record<string, Shape> = {},
): Shape {
  const shapes = new Map(Object.entries({ ...required, ...optional }));
  return (value, path) => {
    const name = path || 'the layout';
    if (!isObject(value)) return `${name} must be an object`;
    const unknown = Object.keys(value).find((key) => !shapes.has(key));
    if (unknown !== undefined) return `${name} has the unknown key ${quoted(unknown)}`;
    const missing = Object.keys(required).find((key) => !(key in value));
    if (missing) return `${name} lacks the key ${quoted(missing)}`;
    return Object.keys(value)
      .map((key) => shapes.get(key)!(value[key], path ? `${path}.${key}` : key))
      .find(Boolean);
  };
}

/** Validates an object by the form whose key it has, or else by `other`. */
export function byKey(forms: Record<string, Shape>, other: Shape): Shape {
  return (value, path) => {
    const key = isObject(value) ? Object.keys(forms).find((key) => key in value) : undefined;
    return (key === undefined ? other : forms[key]!)(value, path);
  };
}

export function oneOf(...values: readonly (string | number | boolean)[]): Shape {
  const texts = values.map((value) => JSON.stringify(value));
  return satisfying(listed(texts, 'or'), (value) => values.some((each) => each === value));
}
