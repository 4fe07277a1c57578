import { utimesSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { history, portfolio, writeIndex } from '@ledgerfold/portfolio';
import { scratchFolder, SEEDED } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';
import { balancesOf, HEADER, readWithMessages as read } from './support.js';

const write = scratchFolder();

const textOf = (header, rows) => [header, ...rows, ''].join('\n');
const KRAKEN = 'txid,refid,time,type,asset,wallet,amount,fee,balance';
const kraken = (rows) => write(textOf(KRAKEN, rows));

const timeAt = (second) => new Date(Date.UTC(2023, 0, 1, 0, 0, second)).toISOString();
const DAY = 86_400;

/** Writes each entry with the balance that follows from it, and from any `opening` ones. */
function rowsOf(entries, opening = {}) {
  const balances = {};
  return entries.map(({ second, asset = 'BTC', wallet = 'spot', amount, fee = 0 }, nth) => {
    const key = asset + wallet;
    balances[key] = (balances[key] ?? opening[asset] ?? 0) + amount - fee;
    return `L${nth},R,${timeAt(second)},trade,${asset},${wallet},${amount},${fee},${balances[key]}`;
  });
}

const daily = (...amounts) => amounts.map((amount, day) => ({ second: day * DAY, amount }));

describe('a running balance', () => {
  it('is said to agree for each token and wallet', async () => {
    const path = kraken(
      rowsOf([
        { second: 0, amount: 5, fee: 1 },
        { second: 1, amount: 2, wallet: 'earn' },
        { second: 2, amount: 7, asset: 'ETH' },
        { second: 3, amount: -1 },
      ]),
    );
    const { notes, warnings } = await read(path);
    expect(notes).to.contain(`${path}: 3 balances agree with the export's own`);
    expect(warnings).to.equal('');
  });

  it('shows the gap and the line where a row is missing, whatever the query', async () => {
    const rows = rowsOf(daily(1, 2, 4, 8)).toSpliced(2, 1);
    const path = kraken(rows);
    for (const query of [{}, { tokens: ['ETH'] }, { asOf: '2023-01-01' }]) {
      expect((await read(path, query)).warnings).to.contain(
        "BTC (spot) come to 4 less than the export's own balance of 15, and line 4 is the first",
      );
    }
    expect((await read(kraken(rows.toReversed()))).warnings).to.contain('line 2 is the first');
    expect((await history(path)).warnings.join()).to.contain('4 less');
  });

  it('shows that negative fees were charged', async () => {
    const rows = rowsOf([{ second: 0, amount: 9, fee: 2 }]).map((row) =>
      row.replace(',2,', ',-2,'),
    );
    expect((await read(kraken(rows))).warnings).to.match(/4 more .* its fee is negative/);
  });

  it('passes over pending rows, which have no balance', async () => {
    const rows = [`,R,${timeAt(0)},deposit,BTC,spot,1,0,`, ...rowsOf(daily(1, 2))];
    expect(await read(kraken(rows))).to.deep.include({ balances: { BTC: '3' }, warnings: '' });
  });

  it('counts the rows that a layout leaves out of the result', async () => {
    const path = write(
      textOf('id,Time,Type,Amount,Before Balance,After Balance,Symbol', [
        '1,2023-01-01 09:00:00,Deposit,5,0,5,DOT',
        '2,2023-01-02 09:00:00,Stake,-3,5,2,DOT',
      ]),
    );
    const { balances, notes } = await read(path);
    expect(balances).to.deep.equal({ DOT: '5' });
    expect(notes).to.contain('1 balance agrees');
  });

  it('may be rounded, but not wrong in a digit that it shows', async () => {
    const ending = (balance) =>
      read(
        kraken([
          `A,R,${timeAt(0)},trade,EUR,spot,1.00004,0,1.0000`,
          `B,R,${timeAt(1)},trade,EUR,spot,1.00004,0,${balance}`,
        ]),
      );
    expect((await ending('2.0001')).warnings).to.equal('');
    expect((await ending('2.0003')).warnings).to.contain("the export's own balance of 2.0003");
  });

  it('agrees in any order within a second, and misses no deleted row', async () => {
    const anyEntry = fc.record({
      second: fc.nat(3),
      asset: fc.constantFrom('BTC', 'ETH'),
      wallet: fc.constantFrom('spot', 'earn'),
      amount: fc.constantFrom(-3, -1, 1, 3),
      place: fc.nat(100),
    });
    const anyForm = fc.record({
      isReversed: fc.boolean(),
      form: fc.constantFrom('plain', 'gzip', 'indexed'),
      parser: fc.constantFrom('simd', 'buffer', 'csv-parse'),
      segmentSize: fc.constantFrom(90, 4000),
    });
    async function readAs(rows, { isReversed, form, ...options }) {
      const text = textOf(KRAKEN, isReversed ? rows.toReversed() : rows);
      const path = write(form === 'gzip' ? gzipSync(text) : text);
      utimesSync(path, 1e9, 1e9);
      if (form === 'indexed') await writeIndex(path, options);
      return read(path, options);
    }
    const isCheck = fc.asyncProperty(
      fc.array(anyEntry, { minLength: 1, maxLength: 12 }),
      anyForm,
      fc.nat(),
      async (drawn, form, deleted) => {
        // Each key has a first and a last row of its own, so that a deleted row lies between.
        const ends = [-1, 4].flatMap((second) =>
          drawn.map((entry) => ({ ...entry, second, amount: 50 })),
        );
        const entries = [...drawn, ...ends].sort((a, b) => a.second - b.second);
        const shuffled = rowsOf(entries)
          .map((row, nth) => ({ row, entry: entries[nth] }))
          .sort(({ entry: a }, { entry: b }) => a.second - b.second || a.place - b.place);
        const whole = await readAs(
          shuffled.map(({ row }) => row),
          form,
        );
        expect(whole.warnings).to.equal('');
        expect(whole.notes).to.match(/balances? agrees? with/);

        const gone = drawn[deleted % drawn.length];
        const rest = shuffled.filter(({ entry }) => entry !== gone).map(({ row }) => row);
        const gap = gone.amount > 0 ? `${gone.amount} less` : `${-gone.amount} more`;
        const { warnings } = await readAs(rest, form);
        expect(warnings).to.contain(`${gone.asset} (${gone.wallet}) come to ${gap}`);
      },
    );
    await fc.assert(isCheck, { ...SEEDED, numRuns: 40 });
  });
});

describe('the running balance of a large file', () => {
  const RARE = [40_000, 40_001, 70_000];
  const entries = Array.from({ length: 100_000 }, (_, second) => ({
    second,
    amount: 1,
    asset: RARE.includes(second) ? 'DOT' : 'BTC',
  }));
  const rows = rowsOf(entries, { DOT: 10 }).map((row) => row.replace(',R,', `,${'R'.repeat(50)},`));

  it('is checked for a token that is far from both ends', async () => {
    for (const ordered of [rows, rows.toReversed()]) {
      const { balances, notes } = await read(kraken(ordered), { openingBalances: true });
      expect(balances).to.deep.equal({ BTC: '99997', DOT: '13' });
      expect(notes).to.contain('2 balances agree');
    }
    const { warnings } = await read(kraken(rows.toSpliced(RARE[1], 1)));
    expect(warnings).to.match(/DOT \(spot\) come to 1 less .* line 70001 is the first/);
  });

  it('is said to be unchecked where a stream hides the rows', async () => {
    const { notes } = await read(write(gzipSync(textOf(KRAKEN, rows.toSpliced(70_000, 1)))));
    expect(notes).to.contain('1 balance agrees').and.to.contain('DOT (spot) is not checked');
  });
});

describe('an opening balance', () => {
  const rows = rowsOf(daily(1, 2, 4, 8), { BTC: 100 });

  it('gets a warning, or is added if that is asked for', async () => {
    const path = kraken(rows);
    const left = await read(path);
    expect(left.balances).to.deep.equal({ BTC: '15' });
    expect(left.warnings).to.contain('opening balance of 100 BTC (spot), so the result is only');
    const added = await read(path, { openingBalances: true });
    expect(added).to.deep.include({ balances: { BTC: '115' }, warnings: '', rows: left.rows });
  });

  it('is added once for an account, whether its files adjoin or overlap', async () => {
    for (const later of [rows.slice(2), rows.slice(1)]) {
      const paths = [kraken(later), kraken(rows.slice(0, 2))];
      const result = await read(paths, { openingBalances: true });
      expect(result).to.deep.include({ balances: { BTC: '115' }, warnings: '' });
    }
  });

  it('is added for each of two accounts', async () => {
    const accounts = ['a', 'b'].map((name) => ({ name, files: [kraken(rows)] }));
    const { balances } = await read([], { accounts, openingBalances: true });
    expect(balances).to.deep.equal({ BTC: '230' });
  });

  it('is not added where a ledger of the account supplies it', async () => {
    const files = [kraken(rows), write(`${HEADER}2022-06-01,DEPOSIT,BTC,100\n`)];
    const result = await read([], { accounts: [{ name: 'a', files }], openingBalances: true });
    expect(result).to.deep.include({ balances: { BTC: '115' }, warnings: '' });
  });

  it('counts in every period of a history, but not before the export begins', async () => {
    const options = { openingBalances: true };
    const { periods } = await history(kraken(rows), { ...options, every: 'day' });
    expect(periods.map((each) => balancesOf(each).BTC)).to.eql(['101', '103', '107', '115']);
    const early = await portfolio(kraken(rows), { ...options, asOf: '2022-12-31' });
    expect(balancesOf(early)).to.deep.equal({});
    expect(early.warnings.join()).to.contain('it begins after the cut-off');
  });

  it('is told from a period that is missing between two files', async () => {
    const whole = rowsOf(daily(1, 2, 4, 8));
    const { warnings } = await read([kraken(whole.slice(0, 2)), kraken(whole.slice(3))]);
    expect(warnings).to.match(
      /starts at 7 but .* ends at 3; rows between the files may be missing/,
    );
  });
});

describe('a negative balance', () => {
  const statement = (change, day) =>
    write(
      textOf('User_ID,UTC_Time,Account,Operation,Coin,Change,Remark', [
        `1,2023-01-0${day} 09:00:00,Spot,Buy,BTC,${change},`,
      ]),
    );

  it('gets a warning in an export, unless another file of the account makes it up', async () => {
    expect((await read(statement(-2, 2))).warnings).to.contain(
      'the balance of BTC (-2) is negative, since rows are probably missing',
    );
    expect((await read([statement(-2, 2), statement(3, 1)])).warnings).to.equal('');
  });

  it("gets none where it is only a float's error", async () => {
    const paths = [statement('-2.000000000000003', 2), statement(2, 1)];
    expect((await read(paths)).warnings).to.equal('');
  });

  it('gets only a note in an export of trades, and nothing in the usual ledger', async () => {
    const trades = textOf('Date(UTC),Pair,Side,Price,Executed,Amount,Fee', [
      '2023-04-05 06:07:08,BTCUSDT,BUY,10,1BTC,10USDT,0BTC',
    ]);
    const { notes, warnings } = await read([
      write(trades),
      write(`${HEADER}2023-01-01,WITHDRAWAL,ETH,1\n`),
    ]);
    expect(notes).to.contain('USDT (-10) is negative, since the export lists only trades');
    expect(warnings).to.equal('');
  });
});
