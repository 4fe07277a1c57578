import type { Fold, FoldFactory, Recipe } from './fold.js';
import { importDefault } from './import-default.js';

/** By URL. A bundled app has these modules' code, and not their files. */
const loaded = new Map<string, FoldFactory<unknown, never>>();

/**
 * The URL of the reducer module `file`, which lies beside the module `beside`. This process runs
 * `factory` and imports nothing. A CommonJS bundle has no `import.meta.url`, and needs none.
 */
export function builtInReducer(
  file: string,
  beside: string | undefined,
  factory: FoldFactory<unknown, never>,
): URL {
  const url = new URL(file, beside ?? 'file:///');
  loaded.set(url.href, factory);
  return url;
}

export async function openFold<Result>(recipe: Recipe): Promise<Fold<Result>> {
  const factory = loaded.get(recipe.reducer) ?? (await importDefault(recipe.reducer));
  return (factory as FoldFactory<Result, unknown>)(recipe.header, recipe.reducerOptions);
}
