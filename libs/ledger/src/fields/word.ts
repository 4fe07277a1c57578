/** Normalising a run of accents takes quadratic time, and no name or word is as long as this. */
const LONGEST_WORD = 1024;

/** A field, trimmed and short enough to normalise. The ellipsis keeps a long one unlike its start. */
export function clipped(text: string): string {
  const word = text.trim();
  return word.length > LONGEST_WORD ? `${word.slice(0, LONGEST_WORD)}…` : word;
}

/** The one spelling of a word that a layout looks for in a field. */
export function normalWord(text: string): string {
  return clipped(text).normalize().toUpperCase();
}
