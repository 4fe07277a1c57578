import { parse } from 'node:path';
import picomatch from 'picomatch';
import { entriesOf, leadsUp, pathIn } from './folders.js';
import { identityOf, statsOrNone } from './identity.js';
import { isHidden } from './names.js';

const OPTIONS = { nocase: true, nonegate: true, noextglob: true };

/** The files and folders that a pattern matches, in any case. A backslash is a separator, as on Windows. */
export function matchesOf(pattern: string): string[] {
  const slashed = pattern.replaceAll('\\', '/');
  const { root } = parse(slashed);
  let paths = [root];
  for (const step of slashed.slice(root.length).split('/').filter(Boolean)) {
    const folders = paths.filter(isFolder);
    paths = step === '**' ? withSubfolders(folders) : matchesIn(folders, step);
  }
  return paths.map((path) => path || '.');
}

/** A step that is the name of an entry stands for that entry alone, as `[2020]` may. */
function matchesIn(folders: readonly string[], step: string): string[] {
  // To picomatch these are parts of a regular expression, but they are common in `ledger (1).csv`.
  const isMatch = picomatch(step.replace(/[()|+"]/g, '\\$&'), OPTIONS);
  return folders.flatMap((folder) => {
    if (statsOrNone(pathIn(folder || '.', step))) return [pathIn(folder, step)];
    const names = entriesOf(folder).map(({ name }) => name);
    return names.filter((name) => isMatch(name)).map((name) => pathIn(folder, name));
  });
}

function withSubfolders(folders: readonly string[], seen = new Set<string>()): string[] {
  return folders.flatMap((folder) => {
    const identity = identityOf(folder || '.');
    if (seen.has(identity)) return [];
    seen.add(identity);
    const inner = entriesOf(folder)
      .filter((entry) => !entry.isFile() && !isHidden(entry.name) && !leadsUp(folder, entry))
      .map(({ name }) => pathIn(folder, name));
    return [folder, ...withSubfolders(inner.filter(isFolder), seen)];
  });
}

function isFolder(path: string): boolean {
  return statsOrNone(path || '.')?.isDirectory() ?? false;
}
