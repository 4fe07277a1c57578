/*
 * Builds the library that the `ledgerfold` package holds: a folder for each of libs/, with its code
 * in a few ES modules, the packages that it uses, and its types. The folders import each other by
 * path, so each class exists once, and what a library loads on demand stays a file of its own.
 */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { licensesOf } from '@ledgerfold/licenses';
import { build } from 'esbuild';

/** The modules that another process starts from, or imports by URL. */
const FURTHER_ENTRIES = {
  pipeline: ['ledgerfold-worker', 'row-fold'],
  portfolio: ['ledger-reducer'],
  tables: ['aggregate/aggregate-reducer'],
};

const OURS = /(?<=['"])@ledgerfold\/([\w-]+)(?=['"])/g;

const absWorkingDir = fileURLToPath(new URL('..', import.meta.url));
process.chdir(absWorkingDir);

rmSync('bundle', { recursive: true, force: true });
const builds = await Promise.all([
  buildFolder('.', 'bundle'),
  ...readdirSync('../../libs').map((name) =>
    buildFolder(`../../libs/${name}`, `bundle/${name}`, FURTHER_ENTRIES[name]),
  ),
]);
writeFileSync('bundle/THIRD-PARTY-LICENSES.txt', licensesOf(...builds));

function buildFolder(project, outdir, entries = []) {
  const [src, dist] = [join(project, 'src'), join(project, 'dist')];
  for (const file of readdirSync(dist, { recursive: true })) {
    if (/\.d\.c?ts$/.test(file)) copyWithPaths(join(dist, file), join(outdir, file));
  }
  return build({
    ...{ absWorkingDir, outdir, bundle: true, splitting: true, metafile: true },
    ...{ platform: 'node', format: 'esm', target: 'node20.19' },
    entryPoints: ['index', ...entries].map((name) => ({
      in: join(src, `${name}.ts`),
      out: basename(name),
    })),
    plugins: [linkLibraries({ src, dist, outdir }), requireBuiltins()],
  });
}

function pathTo(library, folder) {
  return `./${relative(folder, `bundle/${library}/index.js`).replaceAll(sep, '/')}`.replace(
    './../',
    '../',
  );
}

function copyWithPaths(from, to) {
  mkdirSync(dirname(to), { recursive: true });
  const text = readFileSync(from, 'utf8');
  writeFileSync(
    to,
    text.replace(OURS, (_, library) => pathTo(library, dirname(to))),
  );
}

/** Leaves the other libraries out. Our CommonJS modules stay files too, since they call `require`. */
function linkLibraries({ src, dist, outdir }) {
  function setup(api) {
    api.onResolve({ filter: /^@ledgerfold\// }, ({ path }) => ({
      path: pathTo(basename(path), outdir),
      external: true,
    }));
    api.onResolve({ filter: /^\..*\.cjs$/ }, ({ path, resolveDir }) => {
      if (relative(absWorkingDir, resolveDir).includes('node_modules')) return undefined;
      copyWithPaths(join(dist, relative(src, resolveDir), path), join(outdir, basename(path)));
      return { path: `./${basename(path)}`, external: true };
    });
  }
  return { name: 'link libraries', setup };
}

/**
 * CommonJS packages require Node's modules, and an ES module has no `require`, nor has a user's
 * bundle. To `import` one would also load all that it offers on demand, which takes time.
 */
function requireBuiltins() {
  function setup(api) {
    api.onResolve({ filter: /./ }, ({ path }) =>
      isBuiltin(path) ? { path, namespace: 'builtin' } : undefined,
    );
    api.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
    }));
  }
  return { name: 'require builtins', setup };
}
