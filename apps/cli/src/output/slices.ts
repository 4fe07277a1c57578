const SLICE_LENGTH = 1000;

/** Cuts a list into parts whose text is small, and quick to render. */
export function* slicesOf<Item>(items: readonly Item[]): Generator<readonly Item[]> {
  for (let at = 0; at < items.length; at += SLICE_LENGTH) yield items.slice(at, at + SLICE_LENGTH);
}
