/* A page is made to be shared, so it shows no more of a path than it needs. */
import { basename } from 'node:path';

export function nameOf(path: string): string {
  return path === '-' ? 'standard input' : basename(path);
}

/** Keeps only as many folders as tell each path from the others. `names` are no paths. */
export function shortPaths(paths: readonly string[], names = new Set<string>()): string[] {
  const allSteps = paths.map((path) => (names.has(path) ? [path] : path.split(/[/\\]/)));
  const endsOf = (steps: string[]): string[] =>
    steps.map((_, at) => steps.slice(-at - 1).join('/'));
  const counts = new Map<string, number>();
  for (const end of allSteps.flatMap(endsOf)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return allSteps.map(
    (steps) => endsOf(steps).find((end) => counts.get(end) === 1) ?? steps.join('/'),
  );
}
