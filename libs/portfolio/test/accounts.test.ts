import { join } from 'node:path';
import { history, portfolio, readAccounts } from '@ledgerfold/portfolio';
import { failureOf, scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';
import { balancesOf, HEADER } from './support.js';

const write = scratchFolder();
const STORED = join(import.meta.dirname, 'fixtures/accounts-v1');

const byAccount = ({ accounts }) =>
  Object.fromEntries(accounts.map((account) => [account.name, balancesOf(account)]));
const usual = (...rows) => write(HEADER + rows.map((row) => `${row}\n`).join(''));
const kraken = (asset, amount) =>
  write(
    'txid,refid,time,type,asset,amount,fee,balance\n' +
      `L${asset},R1,2021-01-05 10:00:00,deposit,${asset},${amount},0,${amount}\n`,
  );

describe('an accounts file of version 1', () => {
  const expected = {
    Bank: { CAFÉ: '2', XRP: '1.25' },
    'Binance transfers': { XRP: '100' },
    Gifts: { XRP: '26' },
  };
  let accounts;
  before(async () => (accounts = await readAccounts(join(STORED, 'accounts.json'))));

  it('gives each file its own options, layout and facts', async () => {
    const result = await portfolio([], { accounts, by: 'account' });
    expect(byAccount(result)).to.eql(expected);
    expect(balancesOf(result)).to.eql({ CAFÉ: '2', XRP: '127.25' });
    expect(result.rows.rejected).to.equal(1);
  });

  it('reads its files once if their folder is named too, and its own files not at all', async () => {
    const result = await portfolio(STORED, { accounts, by: 'account' });
    expect(byAccount(result)).to.eql(expected);
    expect(result.warnings.join()).not.to.include('passed over');
  });

  it("reads an account's times in its zone, and ends days in the zone of the run", async () => {
    const result = await portfolio([], { accounts, by: 'account', asOf: '2021-01-31' });
    expect(byAccount(result).Bank).to.eql({ XRP: '1.5' });
  });

  it("finds a token by its name in an account's layout", async () => {
    const result = await portfolio([], { accounts, tokens: ['ripple'] });
    expect(balancesOf(result)).to.eql({ XRP: '127.25' });
  });
});

describe('a mistake in an accounts file', () => {
  const fileOf = (...accounts) => JSON.stringify({ version: 1, accounts });
  const files = usual('1609840800,DEPOSIT,A,1');
  const mistakes = [
    ['{"version": 1,', 'the accounts are not JSON'],
    ['[]', 'the accounts file must be an object'],
    ['{"accounts": []}', 'lacks the key "version"'],
    ['{"version": "1", "accounts": [{"files": "a"}]}', '"version" of the accounts file must be 1'],
    ['{"version": 2}', 'of version 2', 'ACCOUNTS_VERSION'],
    [fileOf(), 'a list of at least one account'],
    [fileOf('a.csv'), 'account 1 must be an object'],
    [fileOf({ files }, { name: 'B' }), 'account 2 ("B") lacks the key "files"'],
    [fileOf({ files: [] }), '"files" of account 1 must be'],
    [fileOf({ files: [['a']] }), '"files" of account 1 must be'],
    [fileOf({ files, name: ' ' }), '"name" of account 1 must be'],
    [fileOf({ files, 'decimal-mark': ',' }), 'unknown key "decimal-mark"\nUse only "name"'],
    [fileOf({ files, constructor: 1 }), 'unknown key "constructor"'],
    [fileOf({ files, signed: 'yes' }), 'must be true or false'],
    [fileOf({ files, direction: 'deposit' }), 'must be "in" or "out"'],
    [fileOf({ files, headerLine: 0 }), 'a whole number from 1 up'],
    [fileOf({ files, tz: 'Berlin' }), 'in account 1, "Berlin" is not a time zone'],
    [fileOf({ files, encoding: 'x' }), '"x" is not an encoding'],
    [fileOf({ files, delimiter: 'ab' }), '"ab" cannot be a delimiter'],
    [fileOf({ files, escape: 'ab' }), '"ab" cannot be an escape'],
    [fileOf({ files, dateFormat: 'x' }), 'in account 1, '],
    [fileOf({ files, layout: { version: 1 } }), 'in account 1, the layout', 'LAYOUT_INVALID'],
    [fileOf({ files, layout: 'none.json' }), 'none.json', 'FILE_NOT_FOUND'],
    [fileOf({ name: 'A', files: 'none*.csv' }), 'in account 1 ("A"), ', 'FILE_NOT_FOUND'],
  ];

  for (const [text, part, code = 'ACCOUNTS_INVALID'] of mistakes) {
    it(`is told as ${JSON.stringify(part)}`, async () => {
      const file = write(text);
      const error = await failureOf(
        readAccounts(file).then((accounts) => portfolio([], { accounts })),
      );
      expect(error.message).to.include(part);
      expect(error.fault).to.include({ code, file });
    });
  }
});

describe('a breakdown by account', () => {
  it('goes by family, or else by file', async () => {
    const own = usual('1609840800,DEPOSIT,BTC,4');
    const result = await portfolio([kraken('XXBT', 1), own, kraken('XETH', 2)], { by: 'account' });
    expect(byAccount(result)).to.eql({
      [own]: { BTC: '4' },
      'Kraken ledger': { BTC: '1', ETH: '2' },
    });
  });

  it('is left out unless it is asked for', async () => {
    expect(await portfolio(kraken('XXBT', 1))).not.to.have.property('accounts');
  });

  it('gives, in each period, what each account gives alone on that day', async () => {
    const row = fc
      .tuple(fc.integer({ min: 0, max: 150 }), fc.constantFrom('A', 'B', 'C'), fc.nat(999))
      .map(([day, token, cents]) => `${1609840800 + day * 86400},DEPOSIT,${token},${cents / 100}`);
    const ledgers = fc.array(fc.array(row, { maxLength: 6 }), { minLength: 1, maxLength: 4 });
    const from = fc.constantFrom(undefined, '2021-03-15');
    const property = fc.asyncProperty(ledgers, from, async (rows, from) => {
      const accounts = rows.map((each, at) => ({ name: `n${at % 3}`, files: [usual(...each)] }));
      const options = { duplicates: 'keep' };
      const { periods } = await history([], { ...options, accounts, by: 'account', from });
      for (const period of periods) {
        const alone = (own) =>
          portfolio(
            own.flatMap(({ files }) => files),
            { ...options, asOf: period.day },
          );
        expect(balancesOf(period)).to.eql(balancesOf(await alone(accounts)));
        for (const name of new Set(accounts.map((account) => account.name))) {
          const own = await alone(accounts.filter((account) => account.name === name));
          expect(byAccount(period)[name] ?? {}).to.eql(balancesOf(own));
        }
      }
    });
    await fc.assert(property, { seed: 14, numRuns: 15 });
  });
});

describe("an export's own name for a token", () => {
  const btc = usual('1609840800,DEPOSIT,BTC,4', '1609840800,DEPOSIT,ETH,1');
  const balancesFor = async (files, ...tokens) => balancesOf(await portfolio(files, { tokens }));

  it('finds the token in every ledger, in either order', async () => {
    expect(await balancesFor(kraken('XXBT', 1), 'xxbt')).to.eql({ BTC: '1' });
    expect(await balancesFor([btc, kraken('XXBT', 1)], 'XXBT')).to.eql({ BTC: '5' });
    expect(await balancesFor([kraken('XXBT', 1), btc], 'XBT.S', 'BTC')).to.eql({ BTC: '5' });
    const { periods } = await history([btc, kraken('XXBT', 1)], { tokens: ['XXBT'] });
    expect(periods.map(balancesOf)).to.eql([{ BTC: '5' }]);
  });

  it('means only itself where no such export is read', async () => {
    const result = await portfolio([btc, usual('1609840800,DEPOSIT,XBT,2')], { tokens: ['XBT'] });
    expect(balancesOf(result)).to.eql({ XBT: '2' });
    expect(result.rows).to.include({ counted: 1, filtered: 2 });
  });

  it('also finds a token of that very name in another ledger', async () => {
    const files = [usual('1609840800,DEPOSIT,XBT,2'), kraken('XXBT', 1)];
    expect(await balancesFor(files, 'XBT')).to.eql({ BTC: '1', XBT: '2' });
  });
});
