import { readFileSync } from 'node:fs';
import { portfolio } from '@ledgerfold/portfolio';
import { failureOf, scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';
import { EXPORT_FIXTURES } from './export-fixtures.js';
import { balancesOf } from './support.js';

const write = scratchFolder();

const fixtureNamed = (name) => EXPORT_FIXTURES.find((fixture) => fixture.name === `${name}.csv`);
const textOf = (name) => readFileSync(fixtureNamed(name).path, 'utf8');

/** A fixture with one text in place of another. */
function changed(name, from, to) {
  const text = textOf(name).replace(from, to);
  expect(text).not.to.equal(textOf(name));
  return write(text);
}

describe("a broker's export", () => {
  // Each has a row near midnight: the token's balance before it, and after it.
  const midnights = [
    ['bitvavo/usual', 'SOL', '3.004', '1.994', '2024-06-30', 'UTC', 'Europe/Amsterdam'],
    ['bitpanda/usual', 'EUR', '485', '285', '2023-06-30', 'UTC', 'Europe/Vienna'],
    ['bitstamp/units-in-cells', 'EUR', '803.97', '600.97', '2021-09-30', 'UTC', '+00:01'],
    ['kucoin/usual', 'USDT', '500.2', '449.2', '2024-04-30', 'UTC', '+01:00'],
    ['kucoin/trades', 'VET', '2000', '1500', '2021-10-31', 'UTC', '+01:00'],
    ['nexo/usual', 'EUR', '300', '200', '2024-06-30', 'UTC', '+01:00'],
    ['nexo/central-european', 'BNB', '3', '2.5', '2022-06-30', 'UTC', '+01:00'],
    ['uphold/usual', 'XRP', '450', '350', '2022-06-30', 'UTC', '+01:00'],
    ['cash-app/usual', 'BTC', '0.00905', '0.00505', '2022-11-30', '-02:00', '-01:00'],
    ['cash-app/date-first', 'BTC', '0.002', '0.0015', '2025-06-30', '-01:00', 'Asia/Shanghai'],
    ['okx/usual', 'SOL', '3.996', '2.996', '2024-09-17', 'UTC', '+01:00'],
    ['gemini/usual', 'BTC', '0.06486', '0.04476', '2023-01-20', 'UTC', '+00:01'],
    ['bybit/usual', 'USDT', '399.42', '249.42', '2024-08-15', '+05:30', '+06:00'],
  ];
  for (const [name, token, before, after, asOf, endsLater, endsSooner] of midnights) {
    it(`${name} keeps its own zone under an as-of day in another`, async () => {
      const balanceIn = async (timeZone) =>
        balancesOf(await portfolio(fixtureNamed(name).path, { asOf, timeZone }))[token];
      expect([await balanceIn(endsSooner), await balanceIn(endsLater)]).to.eql([before, after]);
    });
  }

  it("is in the user's zone, where it is Revolut's", async () => {
    const options = { asOf: '2024-03-31', timeZone: 'America/New_York' };
    const result = await portfolio(fixtureNamed('revolut/usual').path, options);
    expect(balancesOf(result).DOGE).to.equal('1449.5');
  });

  it("lets the user's zone say what BST means, and keeps other times in the layout's UTC", async () => {
    const [header] = textOf('bitstamp/usual').split('\n');
    const deposit = (time, amount) => `1,Main,Deposit,,${time},${amount},GBP,,,,,,,\n`;
    const rows = deposit('2023-06-30 23:30:00 BST', 1) + deposit('2023-06-30 23:30:00', 2);
    for (const times of [1, 3000]) {
      const path = write(`${header}\n${rows.repeat(times)}`);
      const result = await portfolio(path, { asOf: '2023-06-30', timeZone: 'Europe/London' });
      expect(balancesOf(result)).to.eql({ GBP: String(times) });
    }
  });

  const harmless = [
    ['one row that lacks its last field', 'bitvavo/usual', 'v4,', 'v4'],
    ['many such rows', 'bitvavo/usual', /,$/gm, ''],
    ['a new column', 'uphold/usual', /(?<=.)$/gm, ',Extra'],
    ['a narrow space before PM', 'revolut/usual', / PM/g, '\u202fPM'],
    ['that space encoded twice', 'revolut/usual', / PM/g, '\u00e2\u0080\u00afPM'],
    ['a BOM before every cell of a title', 'okx/usual', /\ufeff(\w[\w ]+:[\w+]+)/g, '\ufeff"$1"'],
    ['the whole time as its date', 'gemini/usual', /^([\d-]+),([\d:.]+)/gm, '$1T$2,$2'],
    ['the whole time as its clock', 'gemini/usual', /^([\d-]+),([\d:.]+)/gm, '$1,$1T$2'],
    ['no BOM', 'okx/usual', /\ufeff/g, ''],
    ['an amount that spells its unit out', 'cash-app/usual', ',0.01,', ',0.01 BTC,'],
  ];
  for (const [what, name, from, to] of harmless) {
    it(`${name} may have ${what}`, async () => {
      const result = await portfolio(changed(name, from, to));
      expect(balancesOf(result)).to.eql(fixtureNamed(name).balances);
      expect(result.warnings).to.eql([]);
    });
  }

  const badRows = [
    ['bitstamp/usual', 'Staking reward', 'Sub Account Transfer', 4, 'not a transaction type'],
    ['bitstamp/usual', 'Market,Sell', 'Market,', 5, 'expected SELL or BUY|expected BUY or SELL'],
    ['bitpanda/usual', 'reward', 'margin', 13, 'not a transaction type'],
    ['bitpanda/usual', 'transfer,incoming', 'transfer,-', 12, 'not a transaction type'],
    ['revolut/usual', 'Payment', 'Swap', 10, 'the type "Swap"'],
    ['revolut/usual', 'Send,4', 'Send,', 9, 'has no quantity'],
    ['uphold/usual', 'completed,out', 'completed,loan', 2, 'not a transaction type'],
    ['kucoin/usual', 'KCS,Deposit', 'KCS,Gift', 6, 'not a transaction type'],
    ['kucoin/filled-orders', 'ATOM-BTC', 'XBTUSDTM', 2, 'cannot be split'],
    ['nexo/usual', 'Fixed Term Interest', 'Nexo Card Purchase', 6, 'Nexo Card Purchase'],
    ['nexo/usual', 'ETH,0.00002000,', 'ETH,-0.00002000,', 7, 'on a loan'],
    ['nexo/usual', '0.00002000,$', '0.00,$', 7, 'on a loan'],
    ['nexo/usual', 'ETH,0.25000000', '-,-', 12, 'is empty'],
    ['nexo/one-currency', 'GBPX,0.2', 'GBPX,-0.2', 6, 'on a loan'],
    ['nexo/one-currency', '-600 / +30.5', '-600', 5, 'two amounts'],
    ['nexo/one-currency', 'On,GBPX', 'On,GBP/GBPX', 7, 'not an exchange'],
    ['cash-app/usual', 'Bitcoin Boost', 'Bitcoin Loan', 5, 'Bitcoin Loan'],
    ['cash-app/usual', 'BTC,"$16,000.00",0.002', ',,', 3, 'only an amount of dollars'],
  ];
  for (const [name, from, to, line, reason] of badRows) {
    it(`${name} has a bad row with ${to} for ${from}`, async () => {
      const { fault } = await failureOf(portfolio(changed(name, from, () => to)));
      expect(fault.line).to.equal(line);
      expect(fault.reason).to.match(new RegExp(reason));
    });
  }

  const doubts = [
    ['bitvavo/usual', 'Canceled', 'Held', 'line 3: this row is left out'],
    ['cash-app/usual', '0.002,COMPLETED', '0.002,PENDING', 'line 3: this row is counted'],
    ['revolut/usual', 'DOGE,Sell', 'DOGE,Withdrawal', 'line 8: the column "Fees"'],
  ];
  for (const [name, from, to, warning] of doubts) {
    it(`${name} warns of ${to}`, async () => {
      const result = await portfolio(changed(name, from, to));
      expect(balancesOf(result)).to.eql(fixtureNamed(name).balances);
      expect(result.warnings.join()).to.contain(warning);
    });
  }

  it('never has its titles echoed', async () => {
    const notes = [];
    const options = { onNote: (note) => notes.push(note) };
    const { warnings } = await portfolio(fixtureNamed('bitpanda/usual').path, options);
    const path = changed('bitpanda/usual', ',Timestamp,', ',When,');
    const { message } = await failureOf(portfolio(path, options));
    expect(message).to.contain('Timestamp');
    expect([...notes, ...warnings, message].join()).not.to.match(/erika|1985/i);
  });

  it("is empty, with no warning, where it is KuCoin's and says so", async () => {
    for (const { path } of EXPORT_FIXTURES.filter(({ family }) => family === 'KuCoin')) {
      const [header] = readFileSync(path, 'utf8').split('\n');
      const result = await portfolio(write(`${header}\nNo matching records found.\n`));
      expect(result).to.deep.include({ holdings: [], warnings: [] });
    }
  });

  it("is refused, where it is KuCoin's list of balances", async () => {
    const path = write(
      'UID,Account Name,Coin,Amount,Time(UTC)\n1,Main,KCS,5,2024-04-16 00:00:00\n',
    );
    const { fault } = await failureOf(portfolio(path));
    expect(fault.code).to.equal('LAYOUT_UNREADABLE_EXPORT');
  });
});
