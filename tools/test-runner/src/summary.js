/** A test that is skipped for want of a program has this in its name. */
const NEED = /\[needs (.+?)\]/g;

/**
 * The lines that end a run. A project without results counts as one failure, and so does a failure
 * of Nx that no project accounts for.
 * @param {{ name: string, results?: import('./results.js').Results }[]} projects
 * @param {boolean} hasNxFailed
 * @returns {{ lines: string[], failed: number }}
 */
export function summarise(projects, hasNxFailed) {
  const finished = projects.flatMap(({ results }) => results ?? []);
  const unfinished = projects.filter(({ results }) => !results).map(({ name }) => name);
  const passed = finished.reduce((sum, results) => sum + results.passed, 0);
  const skipped = finished.flatMap((results) => results.skipped);
  const needs = new Set(Array.from(skipped.join('\n').matchAll(NEED), ([, program]) => program));
  let failed = finished.reduce((sum, results) => sum + results.failed, unfinished.length);

  const lines = [];
  if (unfinished.length > 0) {
    lines.push(
      `These crashed or were not built, and count as one failure each: ${unfinished.sort().join(', ')}`,
    );
  }
  if (hasNxFailed && failed === 0) {
    failed = 1;
    lines.push('Nx failed outside the tests, which counts as one failure.');
  }
  if (needs.size > 0)
    lines.push(`To run the skipped tests, install: ${[...needs].sort().join(', ')}`);
  lines.push(`${passed} passed, ${failed} failed, ${skipped.length} skipped`);
  return { lines, failed };
}
