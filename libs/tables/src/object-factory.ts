/*
 * Makes a row's object. An object literal is several times faster than setting keys one by one, so
 * a function with such a literal is generated for each list of columns.
 */

export type Fields = Record<string, unknown>;

export interface ObjectFactory {
  fromValues(values: readonly unknown[]): Fields;
  /** Of the rows `from` up to `to`. */
  fromSpans(text: string, offsets: Int32Array, from: number, to: number): Fields[];
}

interface Column {
  readonly name: string;
  readonly position: number;
}

const MAX_KEPT = 32;

/** By their code, so that a second file with the same header finds its function optimised. */
const factories = new Map<string, ObjectFactory>();

/** `width` is how many fields a row has. */
export function objectFactoryOf(
  columns: readonly Column[],
  width: number = columns.length,
): ObjectFactory {
  const literal = (valueAt: (position: number) => string): string =>
    `({ ${columns.map(({ name, position }) => `${keyCode(name)}: ${valueAt(position)}`).join()} })`;
  const fieldCode = (at: number): string => `
    (start = offsets[first + ${2 * at}], end = offsets[first + ${2 * at + 1}]) >= 0
      ? text.slice(start, end) : fieldAt(text, start, end)`;
  const code = `return {
    fromValues: (values) => ${literal((at) => `values[${at}]`)},
    fromSpans(text, offsets, from, to) {
      const rows = new Array(to - from);
      for (let at = 0, start, end; at < to - from; at++) {
        const first = (from + at) * ${2 * width};
        rows[at] = ${literal(fieldCode)};
      }
      return rows;
    },
  }`;
  if (!factories.has(code)) {
    if (factories.size === MAX_KEPT) factories.clear();
    factories.set(code, compile(code) ?? plainFactoryOf(columns, width));
  }
  return factories.get(code)!;
}

/** A name is only ever a string literal. Unless it is computed, `__proto__` would set the prototype. */
function keyCode(name: string): string {
  return name === '__proto__' ? '["__proto__"]' : JSON.stringify(name);
}

/** Gives `undefined` where Node was told to allow no code from strings. */
function compile(code: string): ObjectFactory | undefined {
  try {
    return new Function('fieldAt', code)(fieldAt);
  } catch (error) {
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}

function plainFactoryOf(columns: readonly Column[], width: number): ObjectFactory {
  const objectOf = (valueAt: (position: number) => unknown): Fields =>
    Object.fromEntries(columns.map(({ name, position }) => [name, valueAt(position)]));
  return {
    fromValues: (values) => objectOf((at) => values[at]),
    fromSpans: (text, offsets, from, to) =>
      Array.from({ length: to - from }, (_, row) => {
        const spans = offsets.subarray(2 * width * (from + row));
        return objectOf((at) => fieldAt(text, spans[2 * at]!, spans[2 * at + 1]!));
      }),
  };
}

function fieldAt(text: string, start: number, end: number): string {
  return end >= 0 ? text.slice(start, end) : text.slice(start, ~end).split('""').join('"');
}
