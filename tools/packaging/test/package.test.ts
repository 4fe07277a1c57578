import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { crc32, gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { build } from 'esbuild';
import { LIBRARIES, ROOT, run, scratchFolder } from '../src/workspace.js';
import {
  codeIn,
  compile,
  copySamples,
  emptyProject,
  EXAMPLES,
  install,
  promisedBy,
  read,
} from './support.js';

const PARSERS = ['simd', 'buffer', 'readline', 'fast-csv', 'csv-parse', 'csv-parser', 'papaparse'];

const examples = new Map(
  readdirSync(EXAMPLES)
    .filter((name) => name.endsWith('.ts'))
    .map((name) => [name, read(EXAMPLES, name)]),
);
const programs = [...examples].filter(([, code]) => !code.includes('export default'));

/** It is compiled and not run. Each `@ts-expect-error` fails unless its line has an error. */
const TYPES = `
import { aggregate, parseCsv, readCsv, type Decimal } from 'ledgerfold';
${LIBRARIES.map((name, at) => `export * as library${at} from 'ledgerfold/${name}';`).join('\n')}
const [row] = await readCsv(new Response('').body!, { columns: { a: 'decimal', b: 'date?', c: 'number' } }).toArray();
export const typed: { a: Decimal; b: Date | null; c: number } = row!;
// @ts-expect-error
row!.d;
// @ts-expect-error
export const date: Date = row!.b;
export const picked: { a: string }[] = parseCsv('', { columns: ['a'] });
// @ts-expect-error
parseCsv('', { columns: { a: 'float' } });
const [group] = await aggregate([new Uint8Array(), new URL('file:///a')], { by: ['k'], sum: 'x', count: true });
export const grouped: { k: string; 'sum(x)': Decimal | null; count: number } = group!;
// @ts-expect-error
group!['max(x)'];
`;

/** Reads by every way that loads code on demand, or that starts a process. */
const APP = `
import { appendFileSync } from 'node:fs';
import { aggregate, history, portfolio, readCsv } from 'ledgerfold';

appendFileSync('starts', 'x');
const notes = new Set();
const options = { workers: 2, onNote: (note) => /process/.test(note) && notes.add(note) };
const cityOf = async (...args) => (await readCsv(...args).toArray())[0].city;
const answer = {
  parsers: await Promise.all(${JSON.stringify(PARSERS)}.map((parser) => cityOf('sales.csv', { parser }))),
  stored: await Promise.all(['sales.csv.gz', 'sales.tar', 'sales.zip', 'utf16.csv', 's?les.csv'].map((path) => cityOf(path))),
  groups: await aggregate('large.csv', { by: ['token'], sum: ['amount'], ...options }),
  large: (await portfolio('large.csv', options)).holdings[0].balance,
  kraken: (await portfolio('kraken.csv', { timeZone: 'Asia/Tokyo', ...options })).holdings[0].balance,
  periods: (await history('ledger.csv', { every: 'year', prices: 'prices.csv', ...options })).periods.length > 0,
  missing: await portfolio('none.csv').catch(({ code, fault }) => [code, fault.file]),
};
console.log(JSON.stringify({ ...answer, notes: [...notes] }));
`;

const ANSWER = {
  parsers: PARSERS.map(() => 'Lisbon'),
  stored: Array(5).fill('Lisbon'),
  groups: [{ token: 'BTC', 'sum(amount)': '50000' }],
  large: '50000',
  kraken: '1.5',
  periods: true,
  missing: ['FILE_NOT_FOUND', 'none.csv'],
};

/** A zip of one file that is stored, with its entry in the central directory after it. */
function zipOf(name, text) {
  const [path, data] = [Buffer.from(name), Buffer.from(text)];
  const shared = Buffer.alloc(26);
  shared.writeUInt32LE(crc32(data), 10);
  shared.writeUInt32LE(data.length, 14);
  shared.writeUInt32LE(data.length, 18);
  shared.writeUInt16LE(path.length, 22);
  const local = Buffer.concat([Buffer.from('PK\x03\x04'), shared, path, data]);
  const central = Buffer.concat([Buffer.from('PK\x01\x02\0\0'), shared, Buffer.alloc(14), path]);
  const end = Buffer.concat([Buffer.from('PK\x05\x06\0\0\0\0\x01\0\x01\0'), Buffer.alloc(10)]);
  end.writeUInt32LE(central.length, 12);
  end.writeUInt32LE(local.length, 16);
  return Buffer.concat([local, central, end]);
}

function writeInputs(folder) {
  copySamples(folder);
  const sales = read(folder, 'sales.csv');
  const files = {
    'sales.csv.gz': gzipSync(sales),
    'sales.zip': zipOf('sales.csv', sales),
    'utf16.csv': Buffer.from(`\ufeff${sales}`, 'utf16le'),
    'large.csv': `timestamp,transaction_type,token,amount\n${'1571967208,DEPOSIT,BTC,0.5\n'.repeat(100_000)}`,
    'kraken.csv':
      'txid,refid,time,type,subtype,aclass,asset,amount,fee,balance\nL1,R1,2020-01-02 03:04:05,deposit,,currency,XXBT,1.5,0,1.5\n',
    starts: '',
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  execFileSync('tar', ['-cf', 'sales.tar', 'sales.csv'], { cwd: folder });
}

describe('the ledgerfold package, installed from its tarball', () => {
  const folder = emptyProject();
  const evaluate = async (code, ...flags) =>
    JSON.parse(await run('node', [...flags, '--input-type=module', '-e', code], folder));

  before('install it, and compile the examples under strict', async function () {
    this.timeout(300_000);
    const packed = await run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder]);
    await install(
      folder,
      '--ignore-scripts',
      '@types/node@20',
      join(folder, packed.trim().split('\n').at(-1)),
    );
    await compile(folder, [...examples, ['types.ts', TYPES]]);
    writeInputs(folder);
  });

  for (const [name, code] of programs) {
    it(`runs ${name}`, async () => {
      const output = await run('node', [join('dist', name.replace(/ts$/, 'js'))], folder);
      expect(output.trimEnd().split('\n')).to.deep.equal(promisedBy(code));
    });
  }

  it('has what it loads on demand, and starts its own workers', async () => {
    expect(await evaluate(APP)).to.deep.equal({ ...ANSWER, notes: [] });
  });

  it('works in one process, with a note, where Node may start no other', async () => {
    const flag = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    const { notes, ...answer } = await evaluate(
      APP,
      flag,
      '--allow-fs-read=*',
      '--allow-fs-write=*',
    );
    expect(answer).to.deep.equal(ANSWER);
    expect(notes).to.deep.equal([
      'no other process can be started (ERR_ACCESS_DENIED), so the work is done in this one',
    ]);
  });

  it('has each library as a subpath, with all its exports', async () => {
    const code = (prefix) => `
      const names = ${JSON.stringify(LIBRARIES)};
      const exportsOf = async (name) => Object.keys(await import('${prefix}/' + name)).filter((key) => !/^(default|__esModule|module\\.exports)$/.test(key));
      const all = [];
      for (const name of names) all.push(await exportsOf(name));
      console.log(JSON.stringify(all));`;
    const own = JSON.parse(await run('node', ['--input-type=module', '-e', code('@ledgerfold')]));
    expect(await evaluate(code('ledgerfold'))).to.deep.equal(own);
  });

  it('has the same classes by every way in', async () => {
    const same = await evaluate(`
      import { createRequire } from 'node:module';
      import * as root from 'ledgerfold';
      import * as core from 'ledgerfold/core';
      import { openCsv } from 'ledgerfold/source';
      console.log(JSON.stringify([
        root.Decimal === core.Decimal,
        root.Decimal === createRequire(process.cwd() + '/')('ledgerfold').Decimal,
        (await openCsv('none.csv').catch((error) => error)) instanceof root.LedgerfoldError,
      ]));`);
    expect(same).to.deep.equal([true, true, true]);
  });

  it('loads no third-party package when it is imported', async () => {
    const scripts = await evaluate(`
      import { Session } from 'node:inspector';
      await import('ledgerfold');
      const [session, urls] = [new Session(), []];
      session.connect();
      session.on('Debugger.scriptParsed', ({ params }) => urls.push(params.url));
      session.post('Debugger.enable');
      console.log(JSON.stringify(urls.filter((url) => url.includes('/node_modules/'))));`);
    expect(scripts).to.not.have.length(0);
    for (const url of scripts) {
      expect(url).to.include('/node_modules/ledgerfold/apps/library/');
      // esbuild names the origin of each part of a file in a comment.
      expect(read(fileURLToPath(url)), url).to.not.match(/^\/\/ .*node_modules/m);
    }
  });

  for (const [format, app] of [
    ['esm', 'app.mjs'],
    ['cjs', 'app.cjs'],
  ]) {
    describe(`and bundled as ${format}`, () => {
      const elsewhere = scratchFolder();
      before(() => writeInputs(elsewhere));

      /** CommonJS has no top-level await. */
      async function runBundled(code) {
        const contents = code.replace(
          /^((?:import .*\n|\n)*)([^]*)$/,
          '$1void (async () => {\n$2})();',
        );
        const { warnings } = await build({
          ...{ bundle: true, platform: 'node', format, outfile: join(elsewhere, app) },
          stdin: { contents, resolveDir: folder, loader: 'ts' },
        });
        expect(warnings).to.deep.equal([]);
        return run('node', [app], elsewhere);
      }

      for (const [name, code] of programs.filter(([, code]) => !code.includes('import.meta'))) {
        it(`runs ${name}`, async () => {
          expect((await runBundled(code)).trimEnd().split('\n')).to.deep.equal(promisedBy(code));
        });
      }

      it('works in one process, with a note, and is started once', async () => {
        const note =
          'no other process can be started (the library is bundled into one file), so the work is done in this one';
        expect(JSON.parse(await runBundled(APP))).to.deep.equal({ ...ANSWER, notes: [note] });
        expect(read(elsewhere, 'starts')).to.equal('x');
      });
    });
  }
});

describe('the manual', () => {
  it('shows only code that is run here', () => {
    const shown = ['README.md', 'docs/libraries.md'].flatMap((page) => codeIn(read(ROOT, page)));
    expect(shown).to.not.have.length(0);
    expect([...examples.values()]).to.include.members(shown);
  });
});
