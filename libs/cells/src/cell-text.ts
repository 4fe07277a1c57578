/** A formula that is only a text. It keeps a spreadsheet from rounding a number. */
const TEXT_FORMULA = /^="([^"]*)"$/;

const EQUALS = 0x3d;

/** What a field says: its text without the spaces, or the `="…"`, round it. */
export function cellText(field: string): string {
  const text = field.trim();
  return text.charCodeAt(0) === EQUALS ? (TEXT_FORMULA.exec(text)?.[1]?.trim() ?? text) : text;
}
