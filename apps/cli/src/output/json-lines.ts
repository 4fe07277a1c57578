import { jsonText } from './json.js';

/** Creates a function that writes a row's values as one line of JSON. */
export function jsonLineWriter(keys: readonly string[]): (values: readonly string[]) => string {
  const starts = keys.map((key) => `${jsonText(key)}:`);
  return (values) => `{${values.map((value, at) => starts[at] + jsonText(value)).join(',')}}\n`;
}
