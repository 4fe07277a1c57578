import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exactJson, file, folder, ROOT, run } from './support/cli.js';

const FIXTURES = join(ROOT, 'libs/portfolio/test/fixtures/exports');

/** An amount in units of its 30th decimal place. */
function unitsOf(text) {
  const [whole, fraction = ''] = text.split('.');
  return BigInt(whole + fraction.padEnd(30, '0'));
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

test('a folder with an export of every family, and an overlap, gives its total and breakdown', async () => {
  mkdirSync(join(folder, 'exports'));
  const [accounts, total] = [{}, {}];
  for (const name of readdirSync(FIXTURES)) {
    const read = (each) => readFileSync(join(FIXTURES, name, each));
    const { family, files } = JSON.parse(read('expected.json'));
    file(`exports/${name}.csv`, read('usual.csv'));
    accounts[family] = mapValues(files['usual.csv'].balances, unitsOf);
    for (const [token, units] of Object.entries(accounts[family]))
      total[token] = (total[token] ?? 0n) + units;
  }
  const kraken = readFileSync(join(folder, 'exports/kraken-ledger.csv'), 'utf8').trimEnd();
  file('exports/kraken-earlier.csv', kraken.slice(0, kraken.lastIndexOf('\n') + 1));

  const { status, stdout, stderr } = await run(['exports', '--by', 'account']);
  expect(status).toBe(0);
  const unitsIn = (holdings) => mapValues(holdings, ({ balance }) => unitsOf(balance));
  const result = exactJson(stdout);
  expect(mapValues(result.accounts, unitsIn)).toEqual(accounts);
  expect(unitsIn(result.total)).toEqual(total);
  expect(stderr).toMatch(/rows are also in exports\/kraken-earlier.csv, with the same id/);

  const families = (await run(['layout', '--list'])).stdout.trim().split('\n');
  expect(Object.keys(accounts).sort()).toEqual(families.sort());
});
