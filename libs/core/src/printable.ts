/** Controls, line and paragraph separators, and the marks that reverse the direction of text. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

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
