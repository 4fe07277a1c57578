/** Controls, line and paragraph separators, and the marks that reverse the direction of text. */
// eslint-disable-next-line no-control-regex -- Unicode properties would be loaded at every start.
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u2028\u2029\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;

const LONGEST_QUOTATION = 60;

/** Escapes as `\uXXXX` each character that a terminal would interpret instead of showing. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Quotes a user's text for a message, shortened and made printable. */
export function quoted(text: string): string {
  return `"${printable(shortened(text, LONGEST_QUOTATION))}"`;
}
