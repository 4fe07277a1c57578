import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { balancesOf, CLI, ENV, file, folder, HEADER, ledger, run } from './support/cli.js';
import { needing } from './support/needing.js';
import { zipOfFiles } from './support/zip.js';

const deposit = (amount) => `1571967208,DEPOSIT,BTC,${amount}`;
const textOf = (amount) => `${HEADER}\n${deposit(amount)}\n`;
const read = (name) => readFileSync(join(folder, name), 'utf8');

/** Makes a folder with two ledgers, which hold 3 BTC. */
function exportsIn(name) {
  mkdirSync(join(folder, name, '2021'), { recursive: true });
  ledger(`${name}/2020.csv`, deposit(1));
  file(`${name}/2021/export.txt`, 'date;type;coin;qty\n2021-01-01;deposit;btc;2,0\n');
  return name;
}

describe('a folder', () => {
  test('counts its ledgers, and names its other files', async () => {
    exportsIn('mixed');
    file('mixed/README.txt', `They look like this:\n${textOf(100)}`);
    file('mixed/contacts.txt', 'name,city\nAda,Oslo\n');
    file('mixed/quiet.csv', '');
    const result = await run(['mixed']);
    expect(balancesOf(result)).toEqual({ BTC: '3' });
    expect(result.stderr).toContain('Found 2 ledgers');
    expect(result.stderr.match(/(?<=passed over )\S+/g)).toEqual(
      ['README.txt', 'contacts.txt', 'quiet.csv'].map((name) => `"mixed/${name}"`),
    );
  });

  test('fails on a CSV that is no ledger, and says how to do without it', async () => {
    file(`${exportsIn('odd')}/contacts.csv`, 'name,age\nAda,36\n');
    const { status, stdout, stderr } = await run(['odd']);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/odd\/contacts.csv:1: there is no .*\n.*move it away/);
    expect((await run(['odd/contacts.csv'])).stderr).not.toContain('move it away');
  });

  test('takes a CSV that only says it has no records for an empty one', async () => {
    file(`${exportsIn('none')}/a.csv`, 'No records found\n');
    file('none/b.csv', '\ufeff"Keine Daten vorhanden.";;\r\n');
    const result = await run(['none']);
    expect(balancesOf(result)).toEqual({ BTC: '3' });
    expect(result.stderr).toContain('passed over "none/a.csv" and "none/b.csv" (empty)');
    file('none/c.csv', `No records found\n${deposit(1)}\n`);
    expect((await run(['none'])).status).toBe(1);
  });

  test('gets an index for each plain ledger, which later runs use', async () => {
    file(`${exportsIn('indexed')}/old.csv.gz`, gzipSync(textOf(4)));
    const { stderr } = await run(['index', 'indexed']);
    expect(stderr.match(/(?<=^Wrote )\S+/gm)).toEqual([
      'indexed/2020.csv.lfindex',
      'indexed/2021/export.txt.lfindex',
    ]);
    expect(stderr).toContain('old.csv.gz: it gets no index');
    const result = await run(['indexed']);
    expect(balancesOf(result)).toEqual({ BTC: '7' });
    expect(result.stderr.match(/: using the index/g)).toHaveLength(2);
  });

  test('has its large files split across processes', async () => {
    file(`${exportsIn('large')}/big.csv`, `${HEADER}\n${`${deposit(2)}\n`.repeat(1_500_000)}`);
    const result = await run(['large', '--workers', '2'], { env: { NODE_DEBUG: 'ledgerfold' } });
    expect(balancesOf(result)).toEqual({ BTC: '3000003' });
    expect(new Set(result.stderr.match(/\d+(?=: the kernel has declined 0 )/g)).size).toBe(2);
  });
});

describe("a run's own files in the folder", () => {
  const SKIP = ['--on-error', 'skip'];

  test('are not counted, and its outputs may be written again', async () => {
    ledger(`${exportsIn('own')}/bad.csv`, deposit('x'), deposit(4));
    file('own/prices.csv', 'date,base,quote,amount\n2019-01-01,BTC,USD,10\n');
    const flags = ['--prices', 'own/prices.csv', ...SKIP];
    const outputs = ['--rejects', 'own/rejects.csv', '--html', 'own/page'];
    for (const args of [outputs, outputs, []]) {
      const { status, stderr } = await run(['history', 'own', ...flags, ...args]);
      expect(stderr).toContain('Rows read 4: 3 counted');
      expect(status).toBe(0);
    }
    expect(read('own/rejects.csv')).toContain('own/bad.csv,2,');
  });

  test('include the one that standard output is redirected to', () => {
    const output = openSync(join(folder, file(`${exportsIn('out')}/sums.csv`, 'a,b\n1,2\n')), 'a');
    const options = { cwd: folder, env: ENV, stdio: ['ignore', output, 'pipe'] };
    spawnSync(process.execPath, [CLI, 'out', '--format', 'csv'], options);
    closeSync(output);
    expect(read('out/sums.csv')).toContain('BTC,3,');
  });

  test.each(['kept', 'kept/*.csv'])('never replace a ledger of %s, or its index', async (path) => {
    exportsIn('kept');
    for (const output of ['kept/2020.csv', 'kept/2020.csv.lfindex']) {
      const { status, stderr } = await run([path, ...SKIP, '--rejects', output]);
      expect([status, stderr]).toEqual([2, expect.stringContaining('would overwrite')]);
    }
    expect(read('kept/2020.csv')).toBe(textOf(1));
  });
});

describe('an archive', () => {
  test("names the member and the line of a bad row, and writes no member's name", async () => {
    const zip = zipOfFiles({ '../a.csv': textOf(1), 'b/c.csv': textOf('x') });
    const { status, stdout, stderr } = await run([file('bad.zip', zip)]);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toContain('bad.zip/b/c.csv:2: "x"');
    expect(existsSync(join(folder, 'b'))).toBe(false);
  });

  test('is read with --escape', async () => {
    const text = `${HEADER},note\n${deposit(1)},"a \\", b"\n`;
    const input = zipOfFiles({ 'a.csv': text, 'b.csv': textOf(2) });
    expect(balancesOf(await run(['-', '--escape', '\\'], { input }))).toEqual({ BTC: '3' });
  });

  const hasTar = spawnSync('tar', ['--version']).status === 0;
  needing('tar', hasTar).test.each(['ustar', 'pax', 'gnu'])('is read as %s tar', async (format) => {
    const name = exportsIn(`${format}/${'n'.repeat(99)}`);
    const tar = ['--format', format, '-czf', '-', name];
    const { stdout: input } = spawnSync('tar', tar, { cwd: folder });
    const result = await run(['-'], { input });
    expect(balancesOf(result)).toEqual({ BTC: '3' });
    expect(result.stderr).toContain('standard input: detected gzip, tar');
    expect(result.stderr).toContain(`standard input/${name}/2021/export.txt: detected semicolons`);
    expect(await run(['-'], { input: input.subarray(0, -9) })).toMatchObject({
      status: 1,
      stdout: '',
    });
  });
});
