/*
 * Copied into the bundle, where it runs program.js from V8's cache of its bytecode. Another version
 * of Node passes over the cache, which costs time and nothing else.
 */
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { fileURLToPath, pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const filename = join(__dirname, 'program.js');
const script = new Script(readFileSync(filename, 'utf8'), {
  filename,
  cachedData: readFileSync(join(__dirname, 'program.cache')),
});

/** The bundle calls this in place of `import`, too, and so names reducers by their URL. */
const load = (name) => require(name.startsWith('file:') ? fileURLToPath(name) : name);

const entries = {};
script.runInThisContext()(entries, load, pathToFileURL(filename).href);
module.exports = { script, entries };
