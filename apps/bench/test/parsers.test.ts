import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateLedger } from '@ledgerfold/generator';
import { expect } from 'chai';

const MAIN = join(import.meta.dirname, '../dist/main.js');

describe('the parsers benchmark, for its answers alone', () => {
  const folder = mkdtempSync(join(tmpdir(), 'bench-test-'));
  const file = join(folder, 'own.csv');
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  after(() => rmSync(folder, { recursive: true }));

  function bench(...args) {
    return spawnSync(process.execPath, [MAIN, ...args], { cwd: folder, encoding: 'utf8' });
  }

  function parsers(...flags) {
    return bench('parsers', '--runs', '1', '--data', '.', '--out', 'run', ...flags);
  }

  it('gets the exact totals from all seven parsers, and renders them again from the JSON', () => {
    const { status, stdout, stderr } = parsers(
      '--rows',
      '3000',
      '--shape',
      'wide',
      '--workers',
      '2',
    );
    expect(status, stdout + stderr).to.equal(0);
    const { results } = JSON.parse(read('run.json'));
    const checked = results.filter(({ role, runs }) => role === 'product' && runs.length === 1);
    expect(checked).to.have.length(7);

    expect(bench('render', 'run.json', '--out', 'again').stdout).to.equal(stdout);
    expect(read('again.md')).to.equal(read('run.md'));
    expect(read('again.svg')).to.equal(read('run.svg'));
  });

  it('passes the layout of trades, and says which peers cannot read them', () => {
    const flags = ['--shape', 'trades', '--parsers', 'simd', '--workers', '1', '--peers', 'udsv'];
    const { status, stdout, stderr } = parsers('--rows', '300', ...flags);
    expect(status, stdout + stderr).to.equal(0);
    expect(stdout).to.match(/uDSV was left out: .* cannot read the trades shape/);
    const names = JSON.parse(read('run.json')).results.map(({ name }) => name);
    expect(names).to.eql(['bare read', 'simd']);
  });

  it('fails when an answer is not the totals', () => {
    generateLedger(file, { rows: 100 });
    writeFileSync(file, read('own.csv').replace(',BTC,0.', ',BTC,1.'));
    const { status, stdout } = parsers('--file', file, '--parsers', 'simd', '--workers', '1');
    expect(status).to.equal(1);
    expect(stdout).to.include('simd ×1 failed: wrong answer: "BTC"');
  });

  it('says so when it has only the reference parser to check against', () => {
    writeFileSync(file, 'timestamp,transaction_type,token,amount\n1571967208,DEPOSIT,BTC,1.5\n');
    const { status, stdout } = parsers('--file', file, '--parsers', 'simd', '--workers', '1');
    expect(status).to.equal(0);
    expect(stdout).to.include('1 row,').and.include('reference parser');
  });
});
