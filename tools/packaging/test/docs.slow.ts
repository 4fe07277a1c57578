/*
 * Follows the docs in a fresh clone of what is committed, beginning with the README. Each `sh` block
 * must succeed, and print every line of a `text` block that comes right after it.
 */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT, scratchFolder } from '../src/workspace.js';
import { read } from './support.js';

const BLOCK = /^```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms;

/** These would run this very test, or what CI has just run. */
const RUN_BY_CI = /^(npm test|npm run lint|\.ci\/run|npx nx run packaging:docs)\s*(#|$)/;

/** What would take many minutes is made small. Other tools are not installed to be raced. */
const SHORTER = [
  [/ --peers(?: [a-z][\w,-]*)?/, ''],
  [/(bench:(?:parsers|io))(?: --(?= |$))?(.*)/, '$1 --$2 --rows 2000 --runs 1'],
  [/(bench:targets)(?: --(?= |$))?(.*)/, '$1 --$2 --rows 2000 --runs 1 --only startup'],
  [/fuzz:long/, '$& -- --cases 2'],
  [/FUZZ_RUNS=\d+/, 'FUZZ_RUNS=2'],
];

const home = scratchFolder();
const clone = join(home, 'ledgerfold');
const pages = execFileSync('git', ['ls-files', '*.md'], { cwd: ROOT, encoding: 'utf8' })
  .split('\n')
  .filter((page) => page !== '' && page !== 'README.md');

/** It knows no prices, which is no failure. */
const priceService = createServer(({ url }, response) => {
  const isRate = url.startsWith('/v2/');
  response.writeHead(isRate ? 404 : 200).end(isRate ? '{"message":"not found"}' : '{"coins":{}}');
});

const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(NX_|npm_(?!config_(registry|cache|userconfig)$)|INIT_CWD|FORCE_COLOR|LEDGERFOLD_|CRYPTOCOMPARE_)/.test(
          name,
        ),
    ),
  ),
  PATH: `${home}/bin:${process.env.PATH.split(':')
    .filter((folder) => !folder.startsWith(ROOT))
    .join(':')}`,
  npm_config_prefix: home,
  XDG_CACHE_HOME: join(home, 'cache'),
  NO_COLOR: '1',
  no_proxy: `127.0.0.1,${process.env.no_proxy ?? process.env.NO_PROXY ?? ''}`,
};

const running = [];

function start(program, args) {
  const child = spawn(program, args, { cwd: clone, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const run = { child, output: '', closed: once(child, 'close') };
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => child.emit('output', (run.output += text)));
  return run;
}

/** Waits until a server says that it is ready. */
async function startServer(command) {
  const run = start('bash', ['-c', `exec ${command}`]);
  running.push(run);
  const ready = new Promise((resolve) =>
    run.child.on('output', (text) => /ready/i.test(text) && resolve(true)),
  );
  expect(await Promise.race([ready, run.closed]), run.output).to.equal(true);
}

/** Runs a block's lines in one shell. Those that show a result run on a terminal. */
async function runBlock(block, isShown) {
  const lines = [];
  for (const line of block.split('\n').filter((line) => !RUN_BY_CI.test(line))) {
    const typed = line.replace(/\s+#.*/, '').replace('<URL of this repository>', `file://${ROOT}`);
    if (typed.endsWith('&')) await startServer(typed.slice(0, -1));
    else lines.push(SHORTER.reduce((text, [long, short]) => text.replace(long, short), typed));
  }
  const script = `set -e\n${lines.join('\n')}`;
  const run = isShown
    ? start('script', ['-qec', script, '/dev/null'])
    : start('bash', ['-c', script]);
  const [status] = await run.closed;
  expect(status, `${script}\n${run.output}`).to.equal(0);
  return run.output;
}

before(async () => {
  execFileSync('git', ['clone', '--quiet', ROOT, clone]);
  await once(priceService.listen(0, '127.0.0.1'), 'listening');
  for (const service of ['CRYPTOCOMPARE', 'DEFILLAMA', 'FRANKFURTER'])
    env[`${service}_BASE_URL`] = `http://127.0.0.1:${priceService.address().port}`;
});

after(() => priceService.close());

for (const page of ['README.md', ...pages]) {
  describe(page, () => {
    after(async () => {
      for (const { child, closed } of running.splice(0).reverse()) {
        child.kill();
        await closed;
      }
    });

    for (const [, block, shown] of read(ROOT, page).matchAll(BLOCK)) {
      it(block.split('\n')[0], async () => {
        const output = await runBlock(block, shown !== undefined);
        for (const line of shown?.split('\n') ?? []) expect(output).to.include(line);
      });
    }
  });
}
