/* Bundles the CLI, since loading a hundred small modules would take longer than a small run. */
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('.', import.meta.url)));
const { version, dependencies = {} } = JSON.parse(readFileSync('../../package.json', 'utf8'));

// What every HTML report holds inline.
const page = await build({
  entryPoints: ['page/src/main.ts', 'page/src/style.css'],
  outdir: 'bundle',
  write: false,
  bundle: true,
  minify: true,
  target: 'es2023',
  metafile: true,
});
const pageInputs = Object.keys(page.metafile.inputs);
const pageText = (extension) => page.outputFiles.find(({ path }) => path.endsWith(extension)).text;

rmSync('bundle', { recursive: true, force: true });
const { metafile } = await build({
  // The libraries find these by their names, beside their own code, so the bundle is one folder.
  entryPoints: {
    ledgerfold: 'src/ledgerfold.ts',
    start: 'src/start.ts',
    'segment-worker': '../../libs/pipeline/dist/segment-worker.js',
    'ledger-reducer': '../../libs/portfolio/dist/ledger-reducer.js',
  },
  outdir: 'bundle',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  external: Object.keys(dependencies),
  define: {
    VERSION: JSON.stringify(version),
    PAGE_SCRIPT: JSON.stringify(pageText('.js')),
    PAGE_STYLE: JSON.stringify(pageText('.css')),
    PAGE_LICENSES: JSON.stringify(licensesOf(pageInputs)),
  },
  // CommonJS dependencies call it for Node's own modules.
  banner: {
    js: "import { createRequire as $createRequire } from 'node:module';const require = $createRequire(import.meta.url);",
  },
  metafile: true,
});
copyFileSync('../../libs/parser-simd/dist/kernel.wasm', 'bundle/kernel.wasm');
chmodSync('bundle/ledgerfold.js', 0o755);
writeFileSync(
  'bundle/THIRD-PARTY-LICENSES.txt',
  licensesOf([...Object.keys(metafile.inputs), ...pageInputs]),
);

function licensesOf(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  const notices = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `# ${name}\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : license}`;
  });
  return notices.join('\n\n');
}
