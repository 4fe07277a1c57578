import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { balancesOf, CLI, ENV, file, folder, HEADER, ledger, run } from './support/cli.js';

const ROW = '1571967208,DEPOSIT,BTC,0.25\n';
const small = ledger('small.csv', ROW);
const ledgerOf = (rows) => file(`${rows}.csv`, `${HEADER}\n${ROW.repeat(rows)}`);

describe('without WebAssembly', () => {
  const medium = ledgerOf(40_000);
  const inShell = (script, ...args) =>
    spawnSync('sh', ['-c', script, process.execPath, CLI, ...args], {
      cwd: folder,
      env: ENV,
      encoding: 'utf8',
    });
  const ways = {
    'too little address space': 'ulimit -v 4000000; exec "$0" "$@"',
    'no compiler': 'NODE_OPTIONS=--jitless exec "$0" "$@"',
  };

  describe.each(Object.keys(ways))('for %s,', (way) => {
    test.each([
      ['with a fork', ['--workers', '2']],
      ['in one process', []],
    ])('a run %s falls back, and says so once', (_, flags) => {
      const result = inShell(ways[way], medium, small, ...flags);
      expect(balancesOf(result)).toEqual({ BTC: '10000.25' });
      expect(result.stderr.match(/WebAssembly is not available/g)).toHaveLength(1);
    });

    test('the rows command falls back too', () => {
      const { stdout, stderr } = inShell(ways[way], 'rows', small);
      expect(JSON.parse(stdout).amount).toBe('0.25');
      expect(stderr).toContain('WebAssembly is not available');
    });
  });
});

describe('the cache of bytecode', () => {
  const runIn = async (name, env = {}) =>
    balancesOf(await run([small], { env: { XDG_CACHE_HOME: join(folder, name), ...env } }));

  test('is made again where it is damaged', async () => {
    await runIn('damaged');
    const cache = join(folder, 'damaged/ledgerfold/bytecode');
    const [path, ...others] = readdirSync(cache).map((name) => join(cache, name));
    expect(others).toEqual([]);
    const damaged = readFileSync(path).fill(0x55, 1000, 200_000);
    writeFileSync(path, damaged);
    expect(await runIn('damaged')).toEqual({ BTC: '0.25' });
    expect(readFileSync(path).equals(damaged)).toBe(false);
    expect(await runIn('damaged')).toEqual({ BTC: '0.25' });
  });

  test('is not needed', async () => {
    expect(await runIn(file('no-folder', ''))).toEqual({ BTC: '0.25' });
    expect(await runIn('unused', { NODE_DISABLE_COMPILE_CACHE: '1' })).toEqual({ BTC: '0.25' });
    expect(existsSync(join(folder, 'unused'))).toBe(false);
  });
});

describe('forks that start early', () => {
  const large = ledgerOf(1_300_000);

  test('do their share', async () => {
    const result = await run([large, '--workers', '2'], { env: { NODE_DEBUG: 'ledgerfold' } });
    expect(balancesOf(result)).toEqual({ BTC: '325000' });
    expect(new Set(result.stderr.match(/\d+(?=: the kernel has declined 0 )/g)).size).toBe(2);
  });

  test('end with a run that never uses them', async () => {
    expect(await run([large, '--workers', '2', '--no-such-flag'])).toMatchObject({
      status: 2,
      stdout: '',
    });
  });
});
