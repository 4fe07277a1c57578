/* Compares each library's exports with its report in api/. `--update` rewrites the reports. */
import { matchesApiReport } from './api-report.js';
import { LIBRARIES } from './workspace.js';

const update = process.argv.includes('--update');
const projects = new Map([
  ...LIBRARIES.map((name) => [name, `libs/${name}`] as const),
  ['ledgerfold', 'apps/library'],
]);
const changed = [...projects.keys()].filter(
  (name) => !matchesApiReport(name, projects.get(name)!, update),
);
if (changed.length > 0) {
  console.error(`The API of ${changed.join(', ')} has changed.`);
  console.error('If no released program can break, run: npx nx run packaging:api -- --update');
  process.exitCode = 1;
}
