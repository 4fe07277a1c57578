import {
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  chmodSync,
  linkSync,
} from 'node:fs';
import { join } from 'node:path';
import { CLI, file, folder, ledger, run, start } from './support/cli.js';
import { LEDGER, PRICES, report } from './support/report.js';

const pathOf = (name) => join(folder, name);
const read = (name) => readFileSync(pathOf(name), 'utf8');

symlinkSync(LEDGER, pathOf('alias.html'));

describe.each(['portfolio', 'history'])('%s --html', (command) => {
  it('writes a page that may load nothing, and prints the usual result', async () => {
    const args = [
      command,
      LEDGER,
      ledger('second.csv', '2019-01-02,DEPOSIT,BTC,1'),
      '--prices',
      PRICES,
    ];
    const [plain, withPage] = await Promise.all([run(args), run([...args, '--html', 'a.html'])]);
    expect(withPage).toMatchObject({ status: 0, stdout: plain.stdout });
    expect(withPage.stderr).toContain('Wrote a.html');

    const [, policy] = /"Content-Security-Policy"\s+content="(.*?)"/.exec(read('a.html'));
    expect(policy.replaceAll('&#39;', '').replace(/sha256-[^;]+/g, 'HASH')).toBe(
      'default-src none; script-src HASH; style-src HASH; base-uri none; form-action none',
    );
  });

  it("carries the chart library's licence, as the bundle does", async () => {
    const licence = /# uplot\s+The MIT License[^#]+Leon Sorokin\s+Permission is hereby granted/;
    expect(read(await report([command, LEDGER]))).toMatch(licence);
    expect(readFileSync(join(CLI, '../THIRD-PARTY-LICENSES.txt'), 'utf8')).toMatch(licence);
  });

  it('replaces a page whole, keeping its link and its privacy', async () => {
    rmSync(pathOf('out'), { recursive: true, force: true });
    mkdirSync(pathOf('out'));
    chmodSync(pathOf(file('out/page.html', 'old')), 0o600);
    symlinkSync('page.html', pathOf('out/link.html'));
    linkSync(pathOf('out/page.html'), pathOf(`${command}-held.html`));

    await run([command, LEDGER, '--html', 'out/link.html']);
    expect(read('out/page.html')).toMatch(/^<!doctype html>.*<\/html>$/s);
    expect(read(`${command}-held.html`)).toBe('old');
    expect(statSync(pathOf('out/page.html')).mode & 0o777).toBe(0o600);
    expect(lstatSync(pathOf('out/link.html')).isSymbolicLink()).toBe(true);
    expect(readdirSync(pathOf('out')).sort()).toEqual(['link.html', 'page.html']);
  });

  it('leaves the old page alone when the ledger is bad', async () => {
    const bad = ledger('bad.csv', '1546344000,DEPOSIT,BTC,1', '1546344000,DEPOSIT,BTC,one');
    const result = await run([command, bad, '--html', file('kept.html', 'old')]);
    expect(result).toMatchObject({ status: 1, stdout: '' });
    expect(read('kept.html')).toBe('old');
  });

  it.each([
    ['a ledger', [LEDGER, '--html', 'alias.html'], 2, 'would overwrite the input "ledger.csv"'],
    ['the price file', ['--prices', PRICES, '--html', PRICES], 2, 'would overwrite the input'],
    ['the layout', ['--layout', file('l.json', '{}'), '--html', 'l.json'], 2, 'would overwrite'],
    ['the rejects', ['--on-error', 'skip', '--rejects', 'r', '--html', './r'], 2, 'the same file'],
    ['standard output', ['--html', '-'], 2, 'takes the name of a file'],
    ['a folder', ['--html', '.'], 2, 'this is a directory'],
    ['a missing folder', ['--html', 'none/a.html'], 1, 'none/a.html: no such file or directory'],
  ])('refuses to write to %s, before it reads', async (_, args, status, message) => {
    // Standard input stays open, so a run that began to read would never end.
    const result = await start([command, '-', ...args], { input: null }).done;
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  });
});
