import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ledger, ROOT, run } from './support/cli.js';

ledger('a.csv', '1571967208,DEPOSIT,BTC,1');

test.concurrent('--help lists the commands, with examples', async () => {
  const { status, stdout } = await run(['--help']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/portfolio[^]+history[^]+rows[^]+index[^]+Examples:\n {2}ledgerfold /);
});

test.concurrent.each(['portfolio', 'history', 'rows', 'index'])(
  '%s --help has examples, and only flags that the manual has',
  async (command) => {
    const { stdout } = await run([command, '--help']);
    expect(stdout).toContain('Examples:\n  ledgerfold ');
    const flagsIn = (text) => text.match(/--[a-z][a-z-]+/g);
    const manual = readFileSync(join(ROOT, 'docs/cli.md'), 'utf8');
    expect(flagsIn(manual)).toEqual(expect.arrayContaining(flagsIn(stdout)));
  },
);

test.concurrent("--version is the package's", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(await run(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.concurrent.each([
  ['absent.csv', 1, 'absent.csv: no such file or directory'],
  ['a.csv absent.csv', 1, 'absent.csv: no such file or directory'],
  ['*.tsv', 1, '*.tsv: no file has this name, or matches it'],
  ['portfolio', 2, 'no ledger was named'],
  ['a.csv --frobnicate', 2, "unknown option '--frobnicate'"],
  ['a.csv -d 2019-02-29', 2, '"2019-02-29" is not a date'],
  ['a.csv -d 2019-01-01 --as-of 2019-01-01', 2, 'two cut-offs were given'],
  ['a.csv --tz Mars/Olympus', 2, '"Mars/Olympus" is not a time zone'],
  ['a.csv --parser awk', 2, 'Allowed choices are simd, buffer'],
  ['a.csv --workers 0', 2, 'Give a whole number from 1 to 256'],
  ['a.csv --segment-size lots', 2, 'Give a count of bytes'],
  ['a.csv --rejects rejects.csv', 2, 'this run would skip none'],
  ['a.csv --on-error skip --rejects -', 2, '--rejects cannot write to standard output'],
])('"%s" exits with %i, a cause and a remedy', async (line, status, cause) => {
  const result = await run(line.split(' '));
  expect(result).toMatchObject({ status, stdout: '' });
  expect(result.stderr.split('\n')).toEqual([
    expect.stringContaining(cause),
    expect.stringMatching(/^[A-Z].+\.$/),
    '',
  ]);
});
