/** Starts up to `window` tasks ahead of the one that is asked for, and yields each with its item. */
export function* runAhead<Item, Result>(
  items: Iterable<Item>,
  window: number,
  start: (item: Item) => Promise<Result>,
): Generator<[Item, Promise<Result>]> {
  const started: [Item, Promise<Result>][] = [];
  for (const item of items) {
    const result = start(item);
    // Avoid an unhandled rejection: the error surfaces only if the caller awaits this result.
    result.catch(() => undefined);
    started.push([item, result]);
    if (started.length >= window) yield started.shift()!;
  }
  yield* started;
}
