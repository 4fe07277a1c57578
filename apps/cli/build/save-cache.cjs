/* Preloaded into a run, to save the bytecode of all that it used. */
const { writeFileSync } = require('node:fs');
const { script } = require('../bundle/launcher.js');

const isFork = process.send !== undefined;
if (!isFork) {
  process.on('exit', () => writeFileSync('bundle/program.cache', script.createCachedData()));
}
