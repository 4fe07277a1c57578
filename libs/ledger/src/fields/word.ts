import { cellText } from '@ledgerfold/cells';

/** Caps the quadratic cost of normalising a run of accents. No real name or word is this long. */
const LONGEST_WORD = 1024;

/** Trims and truncates a field for normalising. The ellipsis stops it from matching its prefix. */
export function clipped(text: string): string {
  const word = cellText(text);
  return word.length > LONGEST_WORD ? `${word.slice(0, LONGEST_WORD)}…` : word;
}

/** Normalises a word, so that a field can be compared with a layout's words. */
export function normalWord(text: string): string {
  return clipped(text).normalize().toUpperCase();
}

/** `standIns` are the normalised words that a layout takes for an empty cell. */
export function isEmptyCell(text: string, standIns?: readonly string[]): boolean {
  return cellText(text) === '' || (standIns?.includes(normalWord(text)) ?? false);
}

/** Whether a normalised word is what a spreadsheet writes in place of a value, such as `#N/A`. */
export function isErrorValue(word: string): boolean {
  return word.startsWith('#') && /^#(?:N\/A|NV|GETTING_DATA|[A-Z/0_]+[!?]|#+)$/.test(word);
}
