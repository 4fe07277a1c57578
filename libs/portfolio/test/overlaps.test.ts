import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';
import { balancesOf, HEADER, readWithMessages as read, secondsAt } from './support.js';

const write = scratchFolder();

const fileOf = (header) => (rows) => write([header.trim(), ...rows, ''].join('\n'));
const usual = fileOf(HEADER);
const kraken = fileOf('txid,refid,time,type,asset,amount,fee,balance');
const entry = (id, day, amount, balance) =>
  `${id},R${id},2023-01-${day} 09:00:00,deposit,XXBT,${amount},0,${balance}`;

const layout = {
  version: 2,
  name: 'Wallet',
  time: { column: 'time' },
  id: 'hash',
  postings: [{ token: 'coin', amount: 'change', direction: 'signed' }],
};
const wallet = fileOf('time,hash,coin,change,address,worth');
const NOON = '2023-01-10T12:00:00Z';

describe('copies of a file', () => {
  const text = `${HEADER}1680000000,DEPOSIT,BTC,1.5\n`;

  it('count once, in any encoding or compression', async () => {
    const paths = [text, text, gzipSync(text), Buffer.from(`\ufeff${text}`, 'utf16le')].map(
      (each) => write(each),
    );
    const { balances, notes, warnings } = await read(paths);
    expect(balances).to.deep.equal({ BTC: '1.5' });
    expect(notes).to.contain(`${paths[2]}: it has the same content as ${paths[0]}`);
    expect(warnings).to.equal('');
  });

  it('are told from large files that differ only at the end', async () => {
    const large = HEADER + '1680000000,DEPOSIT,BTC,1\n'.repeat(50_000);
    const [one, two] = [1, 2].map((amount) => `${large}1680000000,DEPOSIT,ETH,${amount}\n`);
    const { balances } = await read(
      [gzipSync(one), two, one, gzipSync(two)].map((each) => write(each)),
    );
    expect(balances).to.deep.equal({ BTC: '100000', ETH: '3' });
  });

  it('all count with keep, or in accounts of different names', async () => {
    const paths = [write(text), write(text)];
    const accounts = paths.map((path) => ({ name: basename(path), files: [path] }));
    for (const result of [await read(paths, { duplicates: 'keep' }), await read([], { accounts })])
      expect(result).to.deep.include({ balances: { BTC: '3' }, warnings: '', notes: '' });
  });

  it('get a bounded number of notes', async () => {
    const { notes } = await read(Array.from({ length: 30 }, () => write(text)));
    expect(notes.split('\n')).to.have.length(11);
    expect(notes).to.contain('29 ledgers are copies');
  });
});

describe('rows with an id', () => {
  const [first, second, third] = [entry('A', 10, 1, 1), entry('B', 11, 2, 3), entry('C', 12, 4, 7)];

  it('count once between files of a family, with a note', async () => {
    const paths = [kraken([first, second]), kraken([third, second])];
    const { balances, rows, notes, warnings } = await read(paths);
    expect(balances).to.deep.equal({ BTC: '7' });
    expect(rows).to.include({ read: 3, counted: 3, filtered: 0 });
    expect(notes).to.contain(`${paths[1]}: 1 row is also in ${paths[0]}, with the same id`);
    expect(warnings).to.equal('');
  });

  it('count once across versions of a header, and ways to write a number or a token', async () => {
    const newer = fileOf('txid,refid,time,type,asset,wallet,amount,fee,balance')([
      'B,RB,2023-01-11 09:00:00.25,deposit,BTC,spot / main,2.000,0,3.000',
    ]);
    expect((await read([kraken([first, second]), newer])).balances).to.deep.equal({ BTC: '3' });
  });

  it('count once in one named account, and apart in two', async () => {
    const [older, newer] = [kraken([first]), kraken([first, second])];
    const named = (...names) =>
      [older, newer].map((path, nth) => ({ name: names[nth], files: [path] }));
    const one = await read([], { accounts: named('mine', 'mine'), by: 'account' });
    expect(one.accounts.map(balancesOf)).to.deep.equal([{ BTC: '3' }]);
    const two = await read([], { accounts: named('mine', 'ours') });
    expect(two.balances).to.deep.equal({ BTC: '4' });
  });

  const SENT = `${NOON},0xa1,ETH,-2,0xAB,100`;
  for (const [what, other, balance, warns] of [
    ['a valuation has changed', `${NOON},0xa1,ETH,-2,0xAB,250`, '-2', false],
    ['an address is in another case', `${NOON},0xa1,ETH,-2,0xab,100`, '-2', false],
    ['the other side holds the transaction', `${NOON},0xa1,ETH,2,0xAB,100`, '0', false],
    ['the ids differ', `${NOON},0xa2,ETH,-2,0xAB,100`, '-4', false],
    ['one transaction moves the same in two wallets', `${NOON},0xa1,ETH,-2,0xCD,100`, '-4', false],
    ['one of the two has no id', `${NOON},,ETH,-2,0xAB,100`, '-4', true],
  ]) {
    it(`give ${balance} where ${what}`, async () => {
      const { balances, warnings } = await read([wallet([SENT]), wallet([other])], { layout });
      expect(balances).to.deep.equal({ ETH: balance });
      expect(warnings !== '').to.equal(warns);
    });
  }

  for (const id of ['', '-', 'N/A', '1.2E+13']) {
    it(`do not include one whose id is "${id}"`, async () => {
      const row = `${NOON},${id},ETH,1,0xAB,100`;
      const { balances, warnings } = await read([wallet([row]), wallet([row, SENT])], { layout });
      expect(balances).to.deep.equal({ ETH: '0' });
      expect(warnings).to.contain('1 row is also in');
    });
  }

  it('count once where the order of day and month is unclear in one file', async () => {
    const shared = '01/02/2023 10:00,0xa1,ETH,1,0xAB,1';
    const paths = [wallet([shared]), wallet([shared, '25/02/2023 10:00,0xa2,ETH,2,0xAB,1'])];
    expect((await read(paths, { layout })).balances).to.deep.equal({ ETH: '3' });
  });

  it('count once in large files, whether sorted, compressed or neither', async () => {
    const rows = (from, to) =>
      Array.from({ length: to - from }, (_, nth) => {
        const time = new Date(Date.UTC(2023, 0) + (from + nth) * 60_000).toISOString();
        return `${time},0x${from + nth},ETH,1,0x${'ab'.repeat(40)},1`;
      });
    const unsorted = rows(20_000, 45_000).map((_, nth, all) => all[(nth * 7919) % all.length]);
    const packed = ['time,hash,coin,change,address,worth', ...rows(44_000, 60_000).reverse(), ''];
    const paths = [wallet(rows(0, 40_000)), wallet(unsorted), write(gzipSync(packed.join('\n')))];
    expect((await read(paths, { layout })).balances).to.deep.equal({ ETH: '60000' });
  });
});

describe('overlapping exports', () => {
  const electrum = fileOf('transaction_hash,label,value,timestamp');
  const options = { facts: { token: 'BTC' } };
  const [spent, gift] = ['b,,-4,2023-02-01 10:00:00', 'c,,4,2023-02-01 10:00:00'];

  it('are judged negative or not after their repeats are dropped', async () => {
    const good = [electrum(['a,,5,2023-01-01 10:00:00', spent]), electrum([spent])];
    expect(await read(good, options)).to.deep.include({ balances: { BTC: '1' }, warnings: '' });
    const short = [electrum(['a,,-5,2023-01-01 10:00:00', gift]), electrum([gift])];
    expect((await read(short, options)).warnings).to.contain('BTC (-1) is negative');
  });

  it('get a warning if their zones differ, and count once when those are given', async () => {
    const at = (hour) =>
      electrum(['01', '02'].map((day) => `x${day},,1,2023-01-${day} ${hour}:00:00`));
    const [london, paris] = [at(10), at(11)];
    expect((await read([london, paris], options)).warnings).to.contain(
      'by id, but with another time',
    );
    const accounts = [{ files: paris, options: { timeZone: 'Europe/Paris' } }];
    expect(await read(london, { ...options, accounts })).to.deep.include({
      balances: { BTC: '2' },
      warnings: '',
    });
  });
});

describe('equal rows with no id', () => {
  const deposits = (from, to, amount = 1) =>
    Array.from(
      { length: to - from },
      (_, nth) => `${secondsAt('2020-01-01') + from + nth},DEPOSIT,BTC,${amount}`,
    );

  it('count in each file, with a warning, unless the user decides', async () => {
    const paths = [usual(deposits(0, 5)), usual(deposits(2, 8))];
    const { balances, warnings } = await read(paths);
    expect(balances).to.deep.equal({ BTC: '11' });
    expect(warnings).to.contain(`${paths[1]}: 3 rows are also in ${paths[0]}`);
    for (const [duplicates, BTC] of Object.entries({ drop: '8', keep: '11' }))
      expect(await read(paths, { duplicates })).to.deep.include({
        balances: { BTC },
        warnings: '',
      });
  });

  it('are never dropped within one file', async () => {
    const paths = [usual([...deposits(0, 2), ...deposits(0, 2)]), usual(deposits(1, 2, 10))];
    expect((await read(paths, { duplicates: 'drop' })).balances).to.deep.equal({ BTC: '14' });
  });

  it('are found by a sample of large files, and then counted', async () => {
    const paths = [usual(deposits(0, 40_000)), usual(deposits(39_000, 80_000).reverse())];
    expect((await read(paths)).warnings).to.contain(': 1000 rows are also in');
  });

  it('are said to be sampled where large files seem to share none', async () => {
    const { warnings, notes } = await read(
      [1, 2].map((amount) => usual(deposits(0, 40_000, amount))),
    );
    expect(warnings).to.equal('');
    expect(notes).to.contain('only a sample of its rows was compared');
  });
});

describe('two exports of one exchange', () => {
  const ledger = () => kraken([entry('A', 10, 1, 1), entry('B', 20, 2, 3)]);
  const trades = (day) =>
    fileOf('txid,ordertxid,pair,time,type,ordertype,price,cost,fee,vol,margin,misc,ledgers')([
      `T1,O1,XXBTZEUR,2023-01-${day} 09:00:00,buy,limit,10,20,0,2,0,,`,
    ]);

  it('get a warning where they cover the same trades, even with keep', async () => {
    const paths = [trades(20), ledger()];
    for (const duplicates of [undefined, 'keep']) {
      const { warnings } = await read(paths, { duplicates });
      expect(warnings).to.contain(`${paths[0]}: it covers the same Kraken trades as ${paths[1]}`);
    }
  });

  it('get one where a deposit was booked some minutes after it began', async () => {
    const deposits = fileOf('Date(UTC+0),Coin,Network,Amount,Address,TXID,Status');
    const statement = fileOf('User_ID,UTC_Time,Account,Operation,Coin,Change,Remark');
    const { warnings } = await read([
      deposits(['2023-01-10 09:00:00,BTC,BTC,1,bc1,ab,Completed']),
      statement(['1,2023-01-10 09:20:00,Spot,Deposit,BTC,1,']),
    ]);
    expect(warnings).to.contain('covers the same Binance transfers');
  });

  it('get none for other periods, or for other accounts', async () => {
    const accounts = [trades(20), ledger()].map((path) => ({
      name: basename(path),
      files: [path],
    }));
    for (const { warnings } of [await read([trades(21), ledger()]), await read([], { accounts })])
      expect(warnings).not.to.contain('covers the same');
  });
});
