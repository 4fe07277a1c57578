/*
 * Bundles the CLI for a quick start, which every fork pays for too. All of our code is one CommonJS
 * script with cached bytecode, and each large library is a file that is read only when it is used.
 */
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licensesOf } from './licenses.js';

/** Each becomes a file of this name, by which the libraries find theirs beside their own code. */
const ENTRIES = {
  ledgerfold: './src/ledgerfold.ts',
  start: './src/start.ts',
  'segment-worker': '../../libs/pipeline/dist/segment-worker.js',
  'ledger-reducer': '../../libs/portfolio/dist/ledger-reducer.js',
};

/** Packages that stay in the script: ours, the one that every run needs, and a tiny one. */
const IN_SCRIPT = /^(@ledgerfold\/.*|commander|env-paths)$/;

const absWorkingDir = fileURLToPath(new URL('..', import.meta.url));
process.chdir(absWorkingDir);
const { version, dependencies } = JSON.parse(readFileSync('../../package.json', 'utf8'));

const COMMON = { absWorkingDir, outdir: 'bundle', bundle: true, metafile: true };
const FOR_NODE = { ...COMMON, platform: 'node', format: 'cjs', target: 'node20.19' };

rmSync('bundle', { recursive: true, force: true });
const page = await buildPage();
const vendored = {};
const program = await buildProgram();
const vendors = await build({ ...FOR_NODE, entryPoints: vendored });
writeFileSync('bundle/THIRD-PARTY-LICENSES.txt', licensesOf(page, program, vendors));
writeEntries();
cacheBytecode();

/** What every HTML report holds inline. */
function buildPage() {
  const entryPoints = ['page/src/main.ts', 'page/src/style.css'];
  return build({ ...COMMON, entryPoints, write: false, minify: true, target: 'es2023' });
}

function buildProgram() {
  const pageText = (type) => page.outputFiles.find(({ path }) => path.endsWith(type)).text;
  const contents = Object.entries(ENTRIES)
    .map(([name, path]) => `exports['${name}'] = () => require('${path}').default;`)
    .join('\n');
  return build({
    ...FOR_NODE,
    outdir: undefined,
    outfile: 'bundle/program.js',
    stdin: { contents, resolveDir: absWorkingDir },
    external: Object.keys(dependencies),
    plugins: [{ name: 'vendor', setup: (api) => api.onResolve({ filter: /^[@a-z]/ }, vendor) }],
    supported: { 'dynamic-import': false },
    minifySyntax: true,
    minifyWhitespace: true,
    banner: { js: "(function (exports, require, moduleUrl) {'use strict';" },
    footer: { js: '})' },
    define: {
      'import.meta.url': 'moduleUrl',
      VERSION: JSON.stringify(version),
      PAGE_SCRIPT: JSON.stringify(pageText('.js')),
      PAGE_STYLE: JSON.stringify(pageText('.css')),
      PAGE_LICENSES: JSON.stringify(licensesOf(page)),
    },
  });
}

function vendor({ path, resolveDir }) {
  if (relative(absWorkingDir, resolveDir).includes('node_modules')) return undefined;
  if (isBuiltin(path) || IN_SCRIPT.test(path) || path in dependencies) return undefined;
  vendored[`vendor/${path}`] = createRequire(`${resolveDir}/`).resolve(path);
  return { path: `./vendor/${path}.js`, external: true };
}

function writeEntries() {
  writeFileSync('bundle/package.json', '{ "type": "commonjs" }\n');
  copyFileSync('build/launcher.cjs', 'bundle/launcher.js');
  for (const name of Object.keys(ENTRIES)) {
    const code = `module.exports = require('./launcher.js').entries['${name}']();`;
    writeFileSync(`bundle/${name}.js`, `#!/usr/bin/env node\n${code}\n`, { mode: 0o755 });
  }
}

/** V8 compiles a function when it is first called, so the cache is taken after a usual run. */
function cacheBytecode() {
  writeFileSync('bundle/program.cache', '');
  const folder = mkdtempSync(join(tmpdir(), 'ledgerfold-build-'));
  const ledger = join(folder, 'ledger.csv');
  const node = (...args) => execFileSync(process.execPath, args, { env: {}, stdio: 'pipe' });
  copyFileSync('sample/ledger.csv', ledger);
  node('bundle/ledgerfold.js', 'index', ledger);
  const query = [ledger, '--prices', 'none', '--as-of', '2018-12-31', '--workers', '2'];
  node('--require', './build/save-cache.cjs', 'bundle/ledgerfold.js', ...query);
  rmSync(folder, { recursive: true });
}
