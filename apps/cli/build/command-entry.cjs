/* The file that runs the command. The build defines the names in capitals. */
/* global MAIN_SCRIPT, MAIN_HASH, ENTRY */
const { guessLargeRun } = require('../src/guess-run.ts');
const { tuneV8 } = require('../src/v8-flags.ts');
const { loadMain } = require('./launcher.cjs');

// eslint-disable-next-line @nx/enforce-module-boundaries -- The library's index would load all of it.
const children = () => require('../../../libs/pipeline/dist/children.js');

const large = guessLargeRun(process.argv.slice(2));
if (large) children().startForksEarly(large);
// The main script must find the forks that have been started.
const run = loadMain(MAIN_SCRIPT, MAIN_HASH, { './children.js': children });
// The parent keeps the sums that it is sent, so a larger young generation only costs page faults.
if (large) tuneV8({ smallYoungGeneration: large.makesFewObjects });
run(ENTRY);
