import { closeSync, mkdirSync, openSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { balancesOf, CLI, ENV, file, folder, HEADER, run } from './support/cli.js';
import { zipOfFiles } from './support/zip.js';

/** A deposit of 1 in each of some seconds. 50,000 of them are more than is kept in memory. */
const deposits = (from, to) =>
  Array.from(
    { length: to - from },
    (_, nth) => `${1571967208 + from + nth},DEPOSIT,BTC,1\n`,
  ).reduce((text, row) => text + row, `${HEADER}\n`);

const DROP = ['--duplicates', 'drop'];

describe('overlapping ledgers', () => {
  test('count once in an archive and beside it', async () => {
    mkdirSync(join(folder, 'both'));
    const members = { 'a.csv': deposits(0, 50_000), 'b.csv': deposits(49_990, 100_000) };
    file('both/a.csv', members['a.csv']);
    file('both/download.zip', zipOfFiles(members));
    const result = await run(['both', ...DROP]);
    expect(balancesOf(result)).toEqual({ BTC: '100000' });
    expect(result.stderr).toContain('download.zip/a.csv: it has the same content as both/a.csv');
    expect(result.stderr).toContain('download.zip/b.csv: 10 rows are also in both/a.csv');
  });

  test('include a small pipe', async () => {
    const args = ['-', file('small.csv', deposits(0, 5)), ...DROP];
    expect(balancesOf(await run(args, { input: deposits(3, 8) }))).toEqual({ BTC: '8' });
  });

  test('name a large pipe as not compared, if its period overlaps', async () => {
    const input = deposits(3, 50_000);
    const result = await run(['-', file('early.csv', deposits(0, 5)), ...DROP], { input });
    expect(balancesOf(result)).toEqual({ BTC: '50002' });
    expect(result.stderr).toContain('Warning: standard input: it cannot be read twice');
    const apart = await run(['-', file('earlier.csv', deposits(0, 3))], { input });
    expect(apart.stderr).not.toContain('read twice');
  });

  test('include a large compressed file that is redirected', () => {
    const input = openSync(join(folder, file('large.gz', gzipSync(deposits(3, 50_000)))));
    const args = [CLI, '-', file('first.csv', deposits(0, 5)), ...DROP];
    const result = spawnSync(process.execPath, args, {
      cwd: folder,
      env: ENV,
      stdio: [input],
      encoding: 'utf8',
    });
    closeSync(input);
    expect(balancesOf(result)).toEqual({ BTC: '50000' });
  });

  test('fail --strict until the user decides on their equal rows', async () => {
    const args = [file('one.csv', deposits(0, 2)), file('two.csv', deposits(1, 3)), '--strict'];
    expect((await run(args)).stderr).toContain('--strict gives no result');
    expect((await run([...args, '--duplicates', 'keep'])).stderr).not.toContain('--strict');
  });
});
