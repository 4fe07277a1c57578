/* The file that a fork runs. The build defines the names in capitals. */
/* global MAIN_SCRIPT, MAIN_HASH, ENTRY */
const { tuneV8 } = require('../src/v8-flags.ts');
const { loadMain } = require('./launcher.cjs');

const run = loadMain(MAIN_SCRIPT, MAIN_HASH);
tuneV8();
run(ENTRY);
