/* Shortens a list of notes or warnings, in which a run of many files says the same many times. */
import { listed } from '@ledgerfold/core';

/** Fewer lines of one kind are left as they are. */
const REPEATS = 3;
const EXAMPLES = 2;
const PLACES_NAMED = 3;

/** What differs between lines of one kind: quoted text, numbers, tickers and plural endings. */
const DETAILS = /"(?:[^"\\]|\\.)*"|-?\d[\d.,:-]*|\b[A-Z][A-Z\d]+\b|s\b/g;

interface Line {
  /** Most lines begin with a file, or a file and a line. */
  readonly place: string | undefined;
  readonly text: string;
}

export function splitPlace(line: string): Line {
  const [, place, text = line] = /^([^"]+?): (.*)$/s.exec(line) ?? [];
  return { place, text };
}

/** Lines with the same text share one, and of lines that differ only in details the first stand for all. */
export function condense(lines: readonly string[]): string[] {
  return groupBy(lines, (line) => kindOf(splitPlace(line))).flatMap((kind) => {
    const parts = kind.map(splitPlace);
    const isOfFewFiles = parts[0]!.place !== undefined && placesOf(parts).length < REPEATS;
    if (kind.length < REPEATS || isOfFewFiles) return kind;
    const texts = groupBy(parts, ({ text }) => text);
    const hidden = texts.length > REPEATS ? texts.splice(EXAMPLES).flat() : [];
    return [
      ...texts.map((same) => withPlaces(same, same[0]!.text)),
      ...(hidden.length > 0
        ? [withPlaces(hidden, `${hidden.length} more like this; --all lists them`)]
        : []),
    ];
  });
}

function kindOf({ place, text }: Line): string {
  return `${place === undefined} ${text.replace(DETAILS, '')}`;
}

function placesOf(lines: readonly Line[]): string[] {
  return [...new Set(lines.flatMap(({ place }) => place ?? []))];
}

function withPlaces(lines: readonly Line[], text: string): string {
  const places = placesOf(lines);
  return places.length > 0 ? `${listed(places, 'and', PLACES_NAMED)}: ${text}` : text;
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}
