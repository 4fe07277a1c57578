/**
 * `describe` and `test` for tests that need a program. Without it they are skipped, under a name from
 * which `npm test` tells what to install. With CI set they are never skipped, so they fail.
 */
export function needing(program, isInstalled) {
  if (isInstalled || process.env.CI) return { describe, test };
  const skipped = (skip) => (name, body) => skip(`${name} [needs ${program}]`, body);
  const each = (table) => skipped(test.skip.each(table));
  return { describe: skipped(describe.skip), test: Object.assign(skipped(test.skip), { each }) };
}
