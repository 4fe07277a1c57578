/*
 * Loads the bundle's scripts. A process has one main script, which names the modules that it
 * offers. The parts that are loaded later take those from it, so that a class such as
 * `LedgerfoldError` exists once.
 */
const { readFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');
const { compileCached } = require('./bytecode.cjs');

let offered;
const parts = new Map();

function exportsOf(script, filename) {
  const module = {};
  script.runInThisContext()(module, load, pathToFileURL(filename).href);
  return module.exports;
}

/** The scripts call this in place of `import`, too, and so name a reducer by its URL. */
function load(name) {
  const key = name.startsWith('file:') ? basename(name) : name;
  if (Object.hasOwn(offered, key)) return offered[key]();
  if (!name.startsWith('./part-')) return require(name);
  if (!parts.has(name)) {
    const filename = join(__dirname, name);
    parts.set(name, exportsOf(new Script(readFileSync(filename, 'utf8'), { filename }), filename));
  }
  return parts.get(name);
}

/** Loads a main script, and gives a function that runs one of its entries. */
exports.loadMain = (name, hash, loaded = {}) => {
  const filename = join(__dirname, name);
  const { script, store } = compileCached(readFileSync(filename, 'latin1'), filename, hash);
  offered = { ...exportsOf(script, filename), ...loaded };
  store?.(load('@ledgerfold/core').writeAtomically);
  return load;
};
