import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { portfolio } from '@ledgerfold/portfolio';
import { failureOf, scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';
import { balancesOf } from './support.js';

const write = scratchFolder();

/** The header of a fixture, with commas and no quotes. */
function headerOf(fixture) {
  const text = readFileSync(join(import.meta.dirname, `fixtures/exports/${fixture}.csv`), 'utf8');
  return text.split('\n')[0].replaceAll('"', '').replaceAll(';', ',');
}

const run = (header, rows, options = {}) =>
  portfolio(write(`${[header, ...rows].join('\n')}\n`), options);

async function read(header, rows, options?) {
  const result = await run(header, rows, options);
  return { balances: balancesOf(result), warnings: result.warnings.join('\n') };
}

const faultOf = async (header, rows, options?) =>
  (await failureOf(run(header, rows, options))).fault;

const [ME, BOB, CY, REAL, FAKE] = ['a1', 'b2', 'c3', 'd4', 'e5'].map((x) => `0x${x.repeat(20)}`);
const USDT = '0xdAC17F958D2ee523a2206206994597C13D831ec7';

describe("Etherscan's token transfers", () => {
  const HEADER = headerOf('etherscan/tokens');
  const row = (from, to, amount, { contract = USDT, symbol = 'USDT', dollars = '$1.00' } = {}) =>
    `0x1,1,1700000000,,${from},${to},${amount},${dollars},${contract},Name,${symbol}`;
  const fake = (symbol) => ({ contract: FAKE, symbol, dollars: 'N/A' });
  const apart = (symbol, contract = FAKE) => `${symbol} (${contract.toUpperCase()})`;

  it('ask for the holder where two fit, and take the answer in any case', async () => {
    const rows = [row(BOB, ME, 7)];
    const fault = await faultOf(HEADER, rows);
    expect(fault.code).to.equal('LAYOUT_NEEDS_FACT');
    expect(fault.reason).to.contain(ME).and.contain(BOB);
    const of = async (address) => (await read(HEADER, rows, { facts: { address } })).balances;
    expect(await of(ME.toUpperCase())).to.eql({ USDT: '7' });
    expect(await of(BOB)).to.eql({ USDT: '-7' });
  });

  it('refuse a row with the holder on neither side', async () => {
    const rows = [row(BOB, ME, 7), row(ME, CY, 1), row(ME, ME, 3), row(BOB, CY, 2)];
    expect(await faultOf(HEADER, rows)).to.include({ code: 'ROW_NOT_UNDERSTOOD', line: 5 });
    expect((await read(HEADER, rows, { onError: 'skip' })).balances).to.eql({ USDT: '6' });
    expect((await faultOf(HEADER, rows, { facts: { address: REAL } })).line).to.equal(2);
  });

  const imitations = {
    'a listed contract': [row(BOB, ME, 7), 'USDT', { USDT: '7', [apart('USDT')]: '900' }],
    'a contract with a price': [
      row(BOB, ME, 7, { contract: REAL, symbol: 'Grt' }),
      'GRT',
      { GRT: '7', [apart('GRT')]: '900' },
    ],
    'another with no price': [
      row(BOB, ME, 7, { ...fake('GRT'), contract: REAL }),
      'GRT',
      { [apart('GRT', REAL)]: '7', [apart('GRT')]: '900' },
    ],
    "the chain's coin": [row(BOB, ME, 7), 'ETH', { USDT: '7', [apart('ETH')]: '900' }],
    'a symbol in other letters': [
      row(BOB, ME, 7),
      'U\u0405D\u200bT',
      { USDT: '7', [apart('U?D?T')]: '900' },
    ],
  };
  for (const [name, [genuine, symbol, expected]] of Object.entries(imitations)) {
    it(`keep a token apart that imitates ${name}`, async () => {
      const { balances, warnings } = await read(HEADER, [row(CY, ME, 900, fake(symbol)), genuine]);
      expect(balances).to.eql(expected);
      expect(warnings).to.contain('counted apart').and.contain(FAKE);
    });
  }

  it('keep an imitation apart after the first MiB, and name a new token there', async () => {
    const first = Array(4000).fill(`${row(BOB, ME, 2)}\n${row(ME, CY, 1)}`);
    const last = [
      row(CY, ME, 900, fake('USDT')),
      row(CY, ME, 5, { contract: REAL, symbol: 'GRT' }),
    ];
    const { balances, warnings } = await read(HEADER, [...first, ...last]);
    expect(balances).to.eql({ USDT: '4000', GRT: '5', [FAKE.toUpperCase()]: '900' });
    expect(warnings).to.contain('line 8002').and.contain('is not checked');
  });

  it('may have no rows', async () => {
    expect((await read(HEADER, [])).balances).to.eql({});
  });

  it('are told from those of NFTs', async () => {
    const fault = await faultOf(`${HEADER},Token ID`, [`${row(BOB, ME, 1)},41`]);
    expect(fault.code).to.equal('LAYOUT_UNREADABLE_EXPORT');
  });
});

describe("Etherscan's transactions", () => {
  const HEADER = headerOf('etherscan/usual');
  const row = (from, to, values, status = '') =>
    `0x1,1,1700000000,,${from},${to},,${values},0,0.01,0,0,${status},,`;

  it('find the holder of a single row by its amounts', async () => {
    expect((await read(HEADER, [row(BOB, ME, '2,0')])).balances).to.eql({ ETH: '2' });
    expect((await read(HEADER, [row(ME, BOB, '0,2')])).balances).to.eql({ ETH: '-2.01' });
    expect((await faultOf(HEADER, [row(ME, BOB, '0,0')])).code).to.equal('LAYOUT_NEEDS_FACT');
  });

  it('charge the fee of a new contract, and nothing for a failed payment to the holder', async () => {
    const rows = [row(BOB, ME, '2,0'), row(ME, '', '0,0'), row(CY, ME, '5,0', 'Error(0)')];
    expect((await read(HEADER, rows)).balances).to.eql({ ETH: '1.99' });
  });

  it("refuse the other side's address for the holder's", async () => {
    for (const each of [row(BOB, ME, '2,0'), row(ME, BOB, '0,2')]) {
      const fault = await faultOf(HEADER, [each], { facts: { address: BOB } });
      expect(fault.reason).to.contain('the wrong way');
    }
  });

  it('refuse an unknown status', async () => {
    expect((await faultOf(HEADER, [row(BOB, ME, '2,0', 'Dropped')])).line).to.equal(2);
  });
});

describe("trackers' and wallets' exports", () => {
  const badRows = {
    'delta/usual': '2024-01-03 10:00:00+01:00,SWAP,2,ETH,CRYPTO,,,,,,,,,',
    'exodus/usual': '2024-09-01T06:30:00.000Z,airdrop,,,,,,,,,,,1.6,ETH,,,,',
    'exodus/one-asset': 'f1,,2022-10-01T11:00:00.000Z,deposit,,,6.5,,,,',
    'trezor-suite/usual': '1709388000,,,JOINT,a1,,,bc1q,,0.6,BTC,,',
    'electrum/usual': '4fa1,,1,350 mBTC,,,,2023-04-11 18:22:05',
    'koinly/usual': '2023-02-01 09:10 UTC,,,4000,,,,,,,,',
    'blockpit/usual': '03.04.2024 08:15:00,Broker,Withdrawal,SOL,-1,,,,,,,,',
    'cointracker/export-with-ignored': '11/20/2022 18:30:00,Receive,d,7,ADA,,,,,,,,,,,,,,,,maybe',
    'ledger-live/failed': '2024-02-01T09:15:00.000Z,Pending,ETH,IN,1,,0xf1,,',
  };
  for (const [fixture, row] of Object.entries(badRows)) {
    it(`refuse a row of ${fixture} that is not understood`, async () => {
      const fault = await faultOf(headerOf(fixture), [row]);
      expect(fault.line).to.equal(2);
      expect(fault.code).to.match(/^ROW_(?!FIELD_COUNT)/);
    });
  }

  it("ask for the coin of Trezor Suite's old form", async () => {
    const fault = await faultOf(headerOf('trezor-suite/old'), ['2021-04-16,RECV,b1,x,0.1,8']);
    expect(fault.code).to.equal('LAYOUT_NEEDS_FACT');
  });

  it("warn of a swap in Trezor Suite until the account's address is known", async () => {
    const header = headerOf('trezor-suite/ethereum');
    const rows = [
      `1714557600,,,SENT,0x1,0.01,ETH,${BOB},,1,ETH,,`,
      `1714557600,,,SENT,0x1,,,${ME},,3000,DAI,,`,
    ];
    expect((await read(header, rows)).warnings).to.contain('a swap may have brought it in');
    const { balances } = await read(header, rows, { facts: { address: ME } });
    expect(balances).to.eql({ ETH: '-1.01', DAI: '3000' });
  });

  it("take each of CoinTracking's currencies for the amount before it", async () => {
    const header = 'Type,Fee,Cur.,Sell,Cur.,Buy,Cur.,Exchange,Date';
    const { balances } = await read(header, ['Trade,1,BNB,50,EUR,2,SOL,,01.02.2023 10:00']);
    expect(balances).to.eql({ EUR: '-50', SOL: '2' });
  });

  it('warn of two assets with one ticker', async () => {
    const rows = ['Terra', 'Terra Classic'].map(
      (name) => `2024-01-03T10:00:00Z,DEPOSIT,2,LUNA (${name}),CRYPTO,,,,,,,,,`,
    );
    expect((await read(headerOf('delta/usual'), rows)).warnings).to.contain('as one token');
  });

  it("pass over the dots at the end of CoinTracker's export", async () => {
    const row = '06/01/2024 09:00:00,RECEIVE,c1,3,LTC,,,,,,,,,,,,,,,,';
    for (const last of ['...', '...,Upgrade to see all of your transactions']) {
      const { balances } = await read(headerOf('cointracker/export'), [row, last]);
      expect(balances).to.eql({ LTC: '3' });
    }
  });

  it('are not taken for a table that has a token or a fee besides', async () => {
    const tables = [
      ['transaction_hash,label,value,timestamp,coin', 'a,,5,2024-01-01,ETH'],
      [
        'Date,Sent Amount,Sent Currency,Received Amount,Received Currency,Fee',
        '2024-01-01,,,5,ETH,1',
      ],
    ];
    for (const [header, row] of tables) {
      expect((await faultOf(header, [row])).code).to.match(/^LAYOUT_/);
    }
  });
});

describe("the spare last field of Etherscan's internal transactions", () => {
  it('is not taken for a comma in a whole amount', async () => {
    const [own, other] = ['0xa1', '0xc3'];
    const row = `0x09,109,1704794400,,${own},${other},0,${other},${own},,2,0,6020.5,2340,0,,call,`;
    expect((await read(headerOf('etherscan/internal'), [row])).balances).to.eql({ ETH: '2' });
  });
});
