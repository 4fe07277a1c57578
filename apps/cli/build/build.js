/*
 * Bundles the CLI for a quick start, which every fork pays for too. A process loads one CommonJS
 * script with what a usual run needs. Everything else is a file that is read only when it is used.
 */
import { isAscii } from 'node:buffer';
import { createHash } from 'node:crypto';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { basename, isAbsolute, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { licensesOf } from '@ledgerfold/licenses';
import { build } from 'esbuild';

/** Every part takes this from the main script. It has its own copy of any other module of ours. */
const SHARED = '@ledgerfold/core';

/** Every export with a running balance loads this part, so it also takes the readers that have run. */
const CHECKS = {
  part: 'part-checks.js',
  shared: ['@ledgerfold/ledger', '@ledgerfold/parser-buffer', '@ledgerfold/segment-splitter'],
};

/** The entries of each main script. Each becomes a file that can be run, made from `starter`. */
const MAIN_SCRIPTS = {
  'program.js': {
    starter: 'build/command-entry.cjs',
    entries: {
      'ledgerfold.js': './src/ledgerfold.ts',
      'start.js': './src/start.ts',
      'npm-start.js': './src/npm-start.ts',
    },
    shared: CHECKS.shared,
  },
  'worker.js': {
    starter: 'build/worker-entry.cjs',
    entries: { 'ledgerfold-worker.js': '../../libs/pipeline/dist/ledgerfold-worker.js' },
    reducers: ['portfolio/dist/ledger-reducer.js', 'tables/dist/aggregate/aggregate-reducer.js'],
  },
};

/** Our modules that few runs import. Each becomes a part, in a file of its own. */
const PARTS =
  /^@ledgerfold\/(cluster|layouts|parser-(?!simd|buffer).*)$|\/(accounts|archives|draft|files|overlaps|proof|report|services)\//;

/** Packages that stay in the scripts: ours, the one that every run needs, and a tiny one. */
const IN_SCRIPT = /^(@ledgerfold\/.*|commander|env-paths)$/;

/** Packages that are installed beside the bundle. */
const INSTALLED = ['bullmq', 'ioredis'];

const absWorkingDir = fileURLToPath(new URL('..', import.meta.url));
process.chdir(absWorkingDir);
const { version } = JSON.parse(readFileSync('../../package.json', 'utf8'));

const COMMON = { absWorkingDir, outdir: 'bundle', bundle: true, metafile: true };
const FOR_NODE = { ...COMMON, platform: 'node', format: 'cjs', target: 'node20.19' };

rmSync('bundle', { recursive: true, force: true });
const page = await buildPage();
const [vendored, parts] = [{}, new Map()];
const scripts = [];
for (const [name, main] of Object.entries(MAIN_SCRIPTS)) scripts.push(await buildMain(name, main));
// A part may add others, which this loop then meets.
for (const [name, path] of parts) {
  const shared = [SHARED, ...(name === CHECKS.part ? CHECKS.shared : [])];
  scripts.push(
    await buildScript(name, `module.exports = require(${JSON.stringify(path)});`, shared),
  );
}
const vendors = await build({ ...FOR_NODE, entryPoints: vendored });
writeFileSync('bundle/THIRD-PARTY-LICENSES.txt', licensesOf(page, ...scripts, vendors));
writeFileSync('bundle/package.json', '{ "type": "commonjs" }\n');

/** What every HTML report holds inline. */
function buildPage() {
  const entryPoints = ['page/src/main.ts', 'page/src/style.css'];
  return build({ ...COMMON, entryPoints, write: false, minify: true, target: 'es2023' });
}

async function buildMain(name, { starter, entries, shared = [], reducers = [] }) {
  const offered = [
    ...[...Object.entries(entries), ...[SHARED, ...shared].map((name) => [name, name])].map(
      ([key, path]) => `'${key}': () => require('${path}')`,
    ),
    ...reducers.map((path) => `'${basename(path)}': () => require('../../libs/${path}').default`),
  ];
  const script = await buildScript(name, `module.exports = { ${offered.join()} };`, []);
  const bytes = readFileSync(`bundle/${name}`);
  // V8 reads such a script faster, and the launcher need not decode it.
  if (!isAscii(bytes)) throw new Error(`${name} is not ASCII: write \\u escapes in its patterns`);
  const hash = createHash('sha256').update(bytes).digest('hex').slice(0, 32);
  for (const entry of Object.keys(entries)) {
    await build({
      ...FOR_NODE,
      entryPoints: { [basename(entry, '.js')]: starter },
      banner: {
        js: "#!/usr/bin/env node\nconst moduleUrl = require('node:url').pathToFileURL(__filename);",
      },
      define: {
        'import.meta.url': 'moduleUrl',
        ...literals({ MAIN_SCRIPT: name, MAIN_HASH: hash, ENTRY: entry }),
      },
    });
    chmodSync(`bundle/${entry}`, 0o755);
  }
  return script;
}

function buildScript(name, contents, shared) {
  const pageText = (type) => page.outputFiles.find(({ path }) => path.endsWith(type)).text;
  return build({
    ...FOR_NODE,
    outdir: undefined,
    outfile: `bundle/${name}`,
    stdin: { contents, resolveDir: absWorkingDir },
    external: [...INSTALLED, ...shared],
    plugins: [{ name: 'split', setup: (api) => api.onResolve({ filter: /./ }, split) }],
    supported: { 'dynamic-import': false },
    // Short names save about 10 ms of a large run. Turn this off to profile.
    minify: true,
    banner: { js: "(function (module, require, moduleUrl) {'use strict';" },
    footer: { js: '})' },
    define: {
      'import.meta.url': 'moduleUrl',
      ...literals({
        VERSION: version,
        PAGE_SCRIPT: pageText('.js'),
        PAGE_STYLE: pageText('.css'),
        PAGE_LICENSES: licensesOf(page),
      }),
    },
  });
}

function literals(values) {
  return Object.fromEntries(
    Object.entries(values).map(([name, text]) => [name, JSON.stringify(text)]),
  );
}

/** Leaves parts and large libraries out of a script, and lists them to be built. */
function split({ path, importer, resolveDir, kind }) {
  if (relative(absWorkingDir, resolveDir).includes('node_modules')) return undefined;
  // The entry file has this module, which starts forks.
  if (path === './children.js') return { path, external: true };
  const isFile = path.startsWith('.') || isAbsolute(path);
  const isOnDemand = kind === 'dynamic-import' || importer.endsWith('.cjs');
  if (PARTS.test(path) && isOnDemand) {
    const name = `part-${basename(path, '.js')}.js`;
    const entry = isFile ? resolve(resolveDir, path) : path;
    if ((parts.get(name) ?? entry) !== entry) throw new Error(`Two parts are named ${name}`);
    parts.set(name, entry);
    return { path: `./${name}`, external: true };
  }
  if (isFile || isBuiltin(path) || IN_SCRIPT.test(path) || INSTALLED.includes(path))
    return undefined;
  vendored[`vendor/${path}`] = createRequire(`${resolveDir}/`).resolve(path);
  return { path: `./vendor/${path}.js`, external: true };
}
