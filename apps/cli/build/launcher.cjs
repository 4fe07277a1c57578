/*
 * Loads the bundle's scripts. A process has one main script, which names the modules that it
 * offers. The parts that are loaded later take those from it, so that a class such as
 * `LedgerfoldError` exists once.
 */
const { readFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { crc32 } = require('node:zlib');
const { compileCached } = require('./bytecode.cjs');

let offered, mainHash;
const parts = new Map();

/** Runs a script. `keyOf` names its bytecode, and must change whenever its text does. */
function exportsOf(name, encoding, keyOf) {
  const filename = join(__dirname, name);
  const source = readFileSync(filename, encoding);
  const { script, store } = compileCached(source, filename, keyOf(source));
  const module = {};
  script.runInThisContext()(module, load, pathToFileURL(filename).href);
  return {
    exports: module.exports,
    store: () => store?.(load('@ledgerfold/core').writeAtomically),
  };
}

/** A large run has changed V8's flags by now, and bytecode is valid under one set of flags alone. */
function keyOfPart(source) {
  return [mainHash, crc32(source), require('node:v8').cachedDataVersionTag()].join('-');
}

/** The scripts call this in place of `import`, too, and so name a reducer by its URL. */
function load(name) {
  const key = name.startsWith('file:') ? basename(name) : name;
  if (Object.hasOwn(offered, key)) return offered[key]();
  if (!name.startsWith('./part-')) return require(name);
  if (!parts.has(name)) {
    const { exports, store } = exportsOf(name, 'utf8', keyOfPart);
    parts.set(name, exports);
    store();
  }
  return parts.get(name);
}

/** Loads a main script, and gives a function that runs one of its entries. */
exports.loadMain = (name, hash, loaded = {}) => {
  const { exports, store } = exportsOf(name, 'latin1', () => hash);
  [offered, mainHash] = [{ ...exports, ...loaded }, hash];
  store();
  return load;
};
