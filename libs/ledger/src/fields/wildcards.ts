/** Whether a word fits a pattern, in which each `*` stands for any text. */
export function fitsPattern(word: string, pattern: string): boolean {
  const [first = '', ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined) return word === pattern;
  let at = word.startsWith(first) ? first.length : Infinity;
  for (const part of rest) {
    const found = at > word.length ? -1 : word.indexOf(part, at);
    at = found < 0 ? Infinity : found + part.length;
  }
  return at <= word.length - last.length && word.endsWith(last);
}

/** Marks a list of a plan whose `*` is a wildcard. In a layout of version 1 it is plain text. */
export function wildcardsIn(words: readonly string[], version: number): { hasWildcards?: true } {
  return version > 1 && words.some((word) => word.includes('*')) ? { hasWildcards: true } : {};
}
