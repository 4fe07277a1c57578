/* The file that runs the command. The build defines the names in capitals. */
/* global MAIN_SCRIPT, MAIN_HASH, ENTRY */
const { guessForks } = require('../src/early-forks.ts');
const { tuneV8 } = require('../src/v8-flags.ts');
const { loadMain } = require('./launcher.cjs');

const args = process.argv.slice(2);
const isLarge = guessForks(args);
// The main script must find the forks that have been started.
const run = loadMain(MAIN_SCRIPT, MAIN_HASH, {
  // eslint-disable-next-line @nx/enforce-module-boundaries -- The library does not export it.
  './children.js': () => require('../../../libs/pipeline/dist/children.js'),
});
if (isLarge) tuneV8(args);
run(ENTRY);
