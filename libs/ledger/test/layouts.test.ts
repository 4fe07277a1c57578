import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { FAMILIES } from '@ledgerfold/layouts';
import { parseLayout } from '@ledgerfold/ledger';
import { OTHER_NAMES, USUAL } from '../src/layout/usual.js';
import { faultOf, read } from './support.js';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.csv`, import.meta.url), 'utf8');

describe('the built-in layouts', () => {
  // Each balance is the last of the export's own running balance, where it has one.
  const exports = [
    [
      'kraken',
      '2023-03-01T09:04:10',
      { USD: '1296.88', BTC: '0.040801', DOT: '40', XTZ: '0.2', ZRX: '7' },
    ],
    ['binance', '2023-05-04T06:30:00', { USDT: '439.5', BNB: '0.95000198' }],
    ['coinbase-pro', '2021-02-03T10:00:00', { EUR: '128.65', ETH: '0.2' }],
    ['bitfinex', '2022-08-17T05:45:00', { BCH: '1.996', USDT: '60' }, 'YY-MM-DD'],
    ['bybit', '2024-06-10T09:10:00', { USDT: '75.123456789012345677' }],
  ];
  for (const [name, firstTime, balances, dateFormat] of exports) {
    it(`read ${name}`, async () => {
      const result = await read(fixture(name), { dateFormat, timeZone: '+02:00' });
      expect(result).to.deep.include({ balances, warnings: [] });
      expect(result.times[0]).to.contain(firstTime);
      expect(result.detected[0].toLowerCase()).to.contain(name.replace('-', ' '));
    });
  }

  it('are all valid as layout files', () => {
    for (const layout of [USUAL, ...OTHER_NAMES, ...FAMILIES.flatMap(({ layouts }) => layouts)]) {
      expect(parseLayout(JSON.stringify(layout), 'layout.json')).to.eql(layout);
    }
  });

  it("count Kraken's pending rows as left out, and a blank row as none", async () => {
    const { counts } = await read(`${fixture('kraken')},,,,,,,,,,,\n`);
    expect(counts).to.eql({ rows: 12, leftOut: 2, rejected: 0 });
  });

  it('do not read a Kraken ledger that lacks a column as a usual one', async () => {
    const fault = await faultOf('txid,refid,time,type,asset,amount,fee\n,R,1,deposit,ZEUR,5,0\n');
    expect(fault.reason).to.contain('no "balance" column for the layout "Kraken ledger"');
  });

  it("read Binance's older form in UTC", async () => {
    const text =
      'UTC_Time,Account,Operation,Coin,Change,Remark\n2021-01-02 03:04:05,Spot,Buy,BTC,1,\n';
    expect((await read(text, { timeZone: '+02:00' })).times).to.eql(['2021-01-02T03:04:05.000Z']);
  });

  it("ask for the order of Bitfinex's dates, and warn when it is forced on Binance", async () => {
    expect((await faultOf(fixture('bitfinex'))).code).to.equal('AMBIGUOUS_DATE_ORDER');
    const { warnings } = await read(fixture('binance'), { dateFormat: 'DD-MM-YY' });
    expect(warnings.join()).to.contain('which would otherwise be 2023-05-04');
  });
});

describe("a user's layout", () => {
  const leg = { token: 'Sent Currency', amount: 'Sent Amount', direction: 'out', optional: true };
  const base = { version: 1, name: 'Swaps', time: { column: 'Date' }, postings: [leg] };
  const layoutOf = (changes) => parseLayout(JSON.stringify({ ...base, ...changes }), 'my.json');
  const HEADER = 'Date,Sent Amount,Sent Currency,Received Amount,Received Currency\n';

  it('makes several postings of a row, or none of a bad one', async () => {
    const received = {
      ...leg,
      token: 'Received Currency',
      amount: 'Received Amount',
      direction: 'in',
    };
    const layout = layoutOf({ postings: [leg, received] });
    const rows = '1,,,100,EUR\n2,60,EUR,2,ETH\n3,5,EUR,x,ETH\n4,,,,\n';
    const { balances, counts } = await read(HEADER + rows, { layout, skip: true });
    expect(balances).to.eql({ EUR: '40', ETH: '2' });
    expect(counts).to.eql({ rows: 4, leftOut: 1, rejected: 1 });
  });

  it('leaves rows out and renames tokens, on every path', async () => {
    const leaveOut = [{ column: 'Received Currency', is: ['void'] }];
    const layout = layoutOf({ leaveOut, suffixes: ['.e'], aliases: { weth: 'eth' } });
    const rows = '1,2,WETH.e,,\n2,3,ETH,,\n3,9,ETH,, Void\n4,1,.E,,\n';
    const { balances, counts } = await read(HEADER + rows, { layout });
    expect([balances, counts.leftOut]).to.eql([{ ETH: '-5', '.E': '-1' }, 1]);
  });

  const flaws = [
    [{ version: 3, other: 1 }, 'of version 3'],
    [{ version: undefined }, 'lacks the key "version"'],
    [{ leaveout: [] }, 'the layout has the unknown key "leaveout"'],
    [{ postings: [] }, 'postings must not be empty'],
    [{ postings: [{ ...leg, fees: 'x' }] }, 'postings[0] has the unknown key "fees"'],
    [{ postings: [{ ...leg, direction: 'up' }] }, 'postings[0].direction must be "signed"'],
    [{ postings: [{ ...leg, direction: { column: 'a', in: ['x'], out: ['X'] } }] }, 'in both'],
    [{ time: { column: [3] } }, 'time.column[0] must be a string'],
    [{ time: { column: 'a', format: 'iso' } }, 'time.format must be a pattern'],
    [{ aliases: { a: ' ' } }, 'aliases["a"] must be'],
  ];
  for (const [changes, words] of flaws) {
    it(`is refused: ${words}`, () => expect(() => layoutOf(changes)).to.throw(words));
  }

  it('is refused if it is no JSON object', () => {
    expect(() => parseLayout('{', 'my.json')).to.throw('my.json: the layout is not JSON');
    expect(() => parseLayout('null', 'my.json')).to.throw('the layout must be an object');
  });
});
