import type { Random } from '@ledgerfold/generator';

export function oneIn(random: Random, count: number): boolean {
  return random.below(count) === 0;
}

export function listOf<Item>(length: number, make: (nth: number) => Item): Item[] {
  return Array.from({ length }, (_, nth) => make(nth));
}

export function shuffled<Item>(random: Random, items: readonly Item[]): Item[] {
  const left = [...items];
  return items.map(() => left.splice(random.below(left.length), 1)[0]!);
}
