import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { portfolio } from '@ledgerfold/portfolio';
import { expect } from 'chai';
import { PARSERS } from './parsers.js';
import { REFUSED } from './read.js';

/** This takes eight lines, so a row added to it is on line 9. */
const LEDGER =
  '\ufefftimestamp,transaction_type,token,amount,note\r\n' +
  '1571967208,DEPOSIT,BTC,0.1,\n' +
  '1571967209,DEPOSIT,"BTC" ,"0.2","not a row:\n1571967209,DEPOSIT,BTC,1000,"\r\r\n' +
  '\n' +
  '  \r' +
  '1571967210,DEPOSIT,ETH,193.02779901061902311,"5"" disk, €"\r\n' +
  '1571967211,WITHDRAWAL,ETH,1.98e-6,\n';

const BALANCES = ['BTC 0.3', 'ETH 193.02779703061902311'];
const BAD_TYPE = '1571967212,DEPOSTI,BTC,1,\n';
const BAD_QUOTE = '1571967212,DEPOSIT,"BTC"x,1,\n';
const STRAY_QUOTE = '1571967212,DEPOSIT,XRP,1,5" disk\n';

describe('portfolio', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'parser-contract-'))));
  after(() => rmSync(folder, { recursive: true }));

  /** The balances, or the error's line and code. */
  function outcome(csv, options) {
    const file = join(folder, 'ledger.csv');
    writeFileSync(file, csv);
    return portfolio(file, { workers: 1, ...options }).then(
      ({ holdings }) => holdings.map(({ token, balance }) => `${token} ${balance}`),
      (error) => (error.fault ? [error.fault.line, error.code] : Promise.reject(error)),
    );
  }

  for (const { name: parser, options: parserOptions } of PARSERS) {
    it(`${parser} gives the balances, in one process or two`, async () => {
      expect(await outcome(LEDGER, { parser, parserOptions })).to.deep.equal(BALANCES);
      expect(
        await outcome(LEDGER, { parser, parserOptions, workers: 2, segmentSize: 7 }),
      ).to.deep.equal(BALANCES);
    });

    it(`${parser} reports the first bad line`, async () => {
      for (const segmentSize of [undefined, 7]) {
        const options = { parser, parserOptions, segmentSize };
        const badType = await outcome(LEDGER + BAD_TYPE + STRAY_QUOTE + BAD_QUOTE, options);
        expect(badType).to.deep.equal([9, 'ROW_BAD_TYPE']);
        const badQuote = await outcome(LEDGER + BAD_QUOTE + BAD_TYPE, options);
        expect(badQuote).to.deep.equal([9, 'ROW_TEXT_AFTER_QUOTE']);
      }
    });

    it(`${parser} skips bad rows, but never a refused one`, async () => {
      const found = await outcome(LEDGER + BAD_QUOTE + STRAY_QUOTE, {
        parser,
        parserOptions,
        onError: 'skip',
      });
      expect(found).to.deep.equal(parser === 'csv-parser' ? [10, REFUSED] : [...BALANCES, 'XRP 1']);
    });
  }
});
