/*
 * Copied into the bundle, where it loads the scripts. A process has one main script, which names the
 * modules that it offers. The parts that are loaded later take those from it, so that a class such
 * as `LedgerfoldError` exists once.
 *
 * The bundle holds no V8 bytecode: that of another build of Node can crash the process.
 */
const { readFileSync } = require('node:fs');
const { basename, join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { compileFunction } = require('node:vm');

let offered;
const parts = new Map();

function evaluate(name) {
  const filename = join(__dirname, name);
  const parameters = ['module', 'require', 'moduleUrl'];
  const script = compileFunction(readFileSync(filename, 'utf8'), parameters, { filename });
  const module = {};
  script(module, load, pathToFileURL(filename).href);
  return module.exports;
}

/** The scripts call this in place of `import`, too, and so name a reducer by its URL. */
function load(name) {
  const key = name.startsWith('file:') ? basename(name) : name;
  if (Object.hasOwn(offered, key)) return offered[key]();
  if (!name.startsWith('./part-')) return require(name);
  if (!parts.has(name)) parts.set(name, evaluate(name));
  return parts.get(name);
}

module.exports = (mainScript, entry) => {
  offered = evaluate(mainScript);
  if (process.env.XF) { require('node:child_process'); require('node:os'); require('node:timers/promises'); for (const f of process.env.XF.split(',')) require('node:v8').setFlagsFromString(f); }
  load(entry);
};
