import { Decimal } from '@ledgerfold/core';
import { LocalExecutor } from '@ledgerfold/pipeline';
import { portfolio } from '@ledgerfold/portfolio';
import {
  failureOf,
  itInBatches,
  ledgerText,
  naiveBalances,
  naiveRecords,
  scratchFolder,
} from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';
import { balancesOf, HEADER, secondsAt } from './support.js';

const write = scratchFolder();
const executors = [1, 2, 3].map((workers) => new LocalExecutor({ workers }));
after(() => Promise.all(executors.map((executor) => executor.close())));

const division = fc.record({
  parser: fc.constantFrom('simd', 'simd', 'buffer'),
  parserOptions: fc.constant({ compileAfter: 0 }),
  executor: fc.constantFrom(...executors),
  segmentSize: fc.oneof(fc.integer({ min: 20, max: 3000 }), fc.integer({ min: 1, max: 200 })),
  bufferSize: fc.integer({ min: 1, max: 3000 }),
});

describe('portfolio', () => {
  it('warns of a time in 1970 among recent ones', async () => {
    const warningsOf = async (time) =>
      (
        await portfolio(
          write(`${HEADER}1571967208,DEPOSIT,A,1\n1571967209,DEPOSIT,A,1\n${time},DEPOSIT,A,1\n`),
        )
      ).warnings;
    expect((await warningsOf('20190920')).join()).to.contain('dated 1970-08-22');
    expect(await warningsOf('71967208')).to.deep.equal([]);
  });

  itInBatches(
    'agrees with a naive BigInt reader, however the work is divided',
    fc.asyncProperty(
      ledgerText,
      division,
      fc.constantFrom(undefined, '2010-06-01'),
      async (text, options, before) => {
        const expected = naiveBalances(text, before && secondsAt(before));
        expect(balancesOf(await portfolio(write(text), { ...options, before }))).to.deep.equal(
          expected,
        );
      },
    ),
    { cases: 100, batchSize: 20 },
  );

  itInBatches(
    'stops at the first bad row, or lists all of them, by their true lines',
    fc.asyncProperty(ledgerText, division, async (clean, options) => {
      const text = clean.replaceAll('WITHDRAWAL', 'WITHDRAWLA');
      const lines = naiveRecords(text)
        .filter(({ fields }) => fields.includes('WITHDRAWLA'))
        .map(({ line }) => line);
      fc.pre(lines.length > 0 && text.includes('DEPOSIT'));
      const path = write(text);
      // A filter that leaves every row out does not spare one from being checked.
      const { fault } = await failureOf(
        portfolio(path, { ...options, before: '1980-01-01', tokens: ['XRP'] }),
      );
      expect(fault).to.include({ file: path, line: lines[0] });
      const rejected = [];
      await portfolio(path, {
        ...options,
        onError: 'skip',
        onReject: ({ line }) => void rejected.push(line),
      });
      expect(rejected).to.deep.equal(lines);
    }),
    { cases: 30, batchSize: 3 },
  );

  it('lists more rejected rows than a partial may hold, in order', async () => {
    const rejected = [];
    const path = write(HEADER + '1,DEPOSIT,BTC,1\n1,DEPOSIT,BTC,x\n'.repeat(7000));
    const onReject = ({ line }) => void rejected.push(line);
    const result = await portfolio(path, {
      executor: executors[1],
      bufferSize: 4096,
      onError: 'skip',
      onReject,
    });
    expect(balancesOf(result)).to.deep.equal({ BTC: '7000' });
    expect(rejected.join()).to.equal(Array.from({ length: 7000 }, (_, row) => 3 + 2 * row).join());
  });

  it('stays exact far past 2^64 units', async () => {
    const path = write(
      HEADER + '1,DEPOSIT,BTC,9999999999999999999999.999999999999999999\n'.repeat(20_000),
    );
    expect(balancesOf(await portfolio(path))).to.deep.equal({
      BTC: '199999999999999999999999999.99999999999998',
    });
  });

  describe('days', () => {
    const times = [
      '2019-06-30T21:59:59Z',
      '2019-06-30T22:00Z',
      '2019-07-01T00:00Z',
      '2019-07-01T23:59:59Z',
      '2019-07-02T00:00Z',
    ];
    const path = write(
      HEADER + times.map((time, row) => `${secondsAt(time)},DEPOSIT,BTC,${10 ** row}\n`).join(''),
    );
    const prices = {
      name: 'fixed',
      prices: ({ days }) =>
        days.map((day) => ({
          token: 'BTC',
          day,
          price: Decimal.from(day === 'now' ? '2' : '0.5'),
        })),
    };

    for (const [options, balance, value] of [
      [{ before: '2019-07-01' }, '11', '22'],
      [{ asOf: '2019-07-01' }, '1111', '555.5'],
      [{ asOf: '2019-07-01', priceDay: 'now' }, '1111', '2222'],
      [{ before: '2019-07-01', timeZone: 'Europe/Berlin' }, '1', '2'],
    ]) {
      it(`gives ${balance} for ${JSON.stringify(options)}`, async () => {
        const result = await portfolio(path, { ...options, prices });
        expect([balancesOf(result).BTC, String(result.total)]).to.deep.equal([balance, value]);
      });
    }

    it('refuses one that is impossible, and two cut-offs', async () => {
      expect(await failureOf(portfolio(path, { before: '2019-02-29' }))).to.include({
        code: 'USAGE_BAD_DATE',
      });
      expect(
        await failureOf(portfolio(path, { before: '2019-01-01', asOf: '2019-01-01' })),
      ).to.include({ code: 'USAGE_CONFLICT' });
    });
  });

  it('accounts for every row of several files', async () => {
    const paths = [
      write(`${HEADER}1571967208,DEPOSIT,BTC,1\n1571967208,DEPOSIT,ETH,1\n\nbad\n`),
      write('coin;type;date;amount\nbtc;deposit;2020-01-01;0,5\n'),
    ];
    const result = await portfolio(paths, { tokens: ['btc', 'xrp'], onError: 'skip' });
    expect(balancesOf(result)).to.deep.equal({ BTC: '1.5', XRP: '0' });
    expect(result.rows).to.deep.equal({
      read: 4,
      counted: 2,
      filtered: 1,
      leftOut: 0,
      rejected: 1,
    });
    expect(result.warnings).to.deep.equal(['no transactions of "XRP" were counted']);
  });

  it('keeps the balances when the prices fail', async () => {
    const result = await portfolio(write(`${HEADER}1,DEPOSIT,BTC,1\n`), {
      prices: 'no/such/prices.csv',
    });
    expect([balancesOf(result), result.total, result.priceFailure.code]).to.deep.equal([
      { BTC: '1' },
      null,
      'FILE_NOT_FOUND',
    ]);
  });
});
