/* Compares each library's exports with its report in api/. `--update` rewrites the reports. */
import { matchesApiReport } from './api-report.js';
import { LIBRARIES } from './workspace.js';

const update = process.argv.includes('--update');
const changed = LIBRARIES.filter((library) => !matchesApiReport(library, update));
if (changed.length > 0) {
  console.error(`The API of ${changed.join(', ')} has changed.`);
  console.error('If no released program can break, run: npx nx run packaging:api -- --update');
  process.exitCode = 1;
}
