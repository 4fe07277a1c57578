/* Installs what is committed. It builds the project twice, so CI runs it apart from `npm test`. */
import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { ROOT, run } from '../src/workspace.js';
import { emptyProject, install } from './support.js';

const PARSERS = ['simd', 'buffer', 'readline', 'fast-csv', 'csv-parse', 'csv-parser', 'papaparse'];

/** Each installs the CLI under a folder, and gives the path of its command. */
const WAYS = {
  async 'from a git URL'(folder) {
    await install(folder, `git+${pathToFileURL(ROOT)}`);
    return join(folder, 'node_modules/.bin/ledgerfold');
  },
  async 'globally, from npm pack'(folder) {
    await run('npm', ['pack', '--pack-destination', folder]);
    const tarball = readdirSync(folder).find((name) => name.endsWith('.tgz'));
    await install(folder, '--global', '--prefix', folder, `./${tarball}`);
    return join(folder, 'bin/ledgerfold');
  },
};

for (const [way, installIn] of Object.entries(WAYS)) {
  describe(`the CLI, installed ${way}`, () => {
    const folder = emptyProject();
    let command;
    const ledgerfold = (...args) => run(command, args, folder);

    before(async () => {
      command = await installIn(folder);
      for (const name of ['ledger.csv', 'prices.csv']) {
        copyFileSync(join(ROOT, 'examples', name), join(folder, name));
      }
    });

    for (const parser of PARSERS) {
      it(`values a ledger with ${parser}, in two processes`, async () => {
        const flags = ['--parser', parser, '--workers', '2', '--prices', 'prices.csv'];
        expect(JSON.parse(await ledgerfold('ledger.csv', ...flags))).to.deep.equal({
          BTC: { balance: 0.39866, USD: 1594.64 },
          ETH: { balance: 2.006161, USD: 300.92415 },
        });
      });
    }

    it('has what it loads only when asked', async () => {
      const flags = ['--tz', 'Asia/Tokyo', '--encoding', 'windows-1252', '--prices', 'prices.csv'];
      const output = ['--format', 'table', '--html', 'report.html'];
      expect(await ledgerfold('history', 'ledger.csv', ...flags, ...output)).to.include('2.006161');
      expect(readdirSync(folder)).to.include('report.html');
      const refusal = await ledgerfold('ledger.csv', '--redis', 'redis://127.0.0.1:1').catch(
        String,
      );
      expect(refusal).to.match(/Redis.*127\.0\.0\.1:1/);
    });
  });
}
