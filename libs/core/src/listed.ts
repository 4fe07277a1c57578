/** Joins items as `a`, `a or b` or `a, b or c`. Those after the `most` first are given as `2 more`. */
export function listed(
  items: readonly string[],
  conjunction: 'and' | 'or',
  most = Infinity,
): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  if (shown.length < 2) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}
