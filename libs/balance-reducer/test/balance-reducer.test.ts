import { Readable } from 'node:stream';
import { BalanceReducer, Balances, reduceBalances } from '@ledgerfold/balance-reducer';
import { Decimal, LIMITS, postingsOf } from '@ledgerfold/core';
import { collect, SEEDED } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';

const TOKENS = ['', 'BTC', 'ETH', '__PROTO__'];
const LARGEST_LIMB = 999_999_999_999_999;

/** Each row is a time, a code, and a value for each of `scales`. */
function batchOf(rows, scales = [8], tokens = TOKENS) {
  const values = Float64Array.from(rows, ([time]) => time);
  const columns = {
    times: { values, earliest: Math.min(...values), latest: Math.max(...values) },
    codes: Int32Array.from(rows, ([, code]) => code),
    tokens,
    amounts: scales.map((scale, limb) => ({
      scale,
      values: Float64Array.from(rows, (row) => row[2 + limb]),
    })),
  };
  return { columns, loose: [] };
}

function reduce(batches, options) {
  const reducer = new BalanceReducer(options);
  for (const batch of batches) reducer.add(batch);
  const total = new Balances();
  total.merge(reducer.take().balances);
  return total;
}

const textOf = (balances, period) =>
  balances.list(period).map(({ token, balance }) => `${token} ${balance}`);
const byTens = (time) => {
  const start = Math.floor(time / 10) * 10;
  return { label: String(100 + start), start, end: start + 10 };
};

describe('BalanceReducer', () => {
  it('stays exact far past 2^64 units', () => {
    const batch = batchOf(Array(10_001).fill([0, 1, LARGEST_LIMB]), [0]);
    expect(textOf(reduce(Array(100).fill(batch)))).to.deep.equal([
      `BTC ${BigInt(LARGEST_LIMB) * 1_000_100n}`,
    ]);
  });

  it('gives for columns what it gives for the same postings one by one', () => {
    const limb = fc.integer({ min: -LARGEST_LIMB, max: LARGEST_LIMB });
    const rows = fc.array(fc.tuple(fc.nat(50), fc.nat(3), limb, limb, limb), {
      maxLength: 60,
      size: 'max',
    });
    const batches = fc.array(
      fc.tuple(rows, fc.constantFrom([8], [8, 23], [8, -7, 23])).map((args) => batchOf(...args)),
    );
    const options = fc.record(
      { before: fc.nat(60), tokens: fc.constant(['btc']), periodAt: fc.constant(byTens) },
      { requiredKeys: [] },
    );
    const contentOf = (balances) => [
      balances.transactions,
      balances.periods().map((period) => [period, textOf(balances, period)]),
    ];
    const property = fc.property(batches, options, (batches, options) => {
      const loose = batches.map((batch) => ({ loose: [...postingsOf(batch)] }));
      expect(contentOf(reduce(batches, options))).to.deep.equal(contentOf(reduce(loose, options)));
    });
    fc.assert(property, { ...SEEDED, numRuns: 300 });
  });

  it('leaves out the cut-off instant itself, and lists a balance of 0', () => {
    const batch = batchOf([
      [9, 1, 5],
      [9, 1, -5],
      [10, 2, 7],
    ]);
    expect(textOf(reduce([batch], { before: 10 }))).to.deep.equal(['BTC 0']);
  });

  it('keeps apart ledgers whose codes differ', () => {
    const batches = [batchOf([[0, 1, 1e8]]), batchOf([[0, 1, 2e8]], [8], ['', 'XRP'])];
    expect(textOf(reduce(batches))).to.deep.equal(['BTC 1', 'XRP 2']);
  });

  it('starts afresh after each take', () => {
    const reducer = new BalanceReducer();
    reducer.add(batchOf([[1, 1, 1e8]]));
    reducer.take();
    reducer.add(batchOf([[5, 2, 1e8]]));
    const { balances, earliest, latest } = reducer.take();
    expect([balances, earliest, latest]).to.deep.equal([
      [['', [['ETH', 1, '100000000', 8]]]],
      5,
      5,
    ]);
  });

  it('works as a stream stage', async () => {
    const [balances] = await collect(Readable.from([batchOf([[0, 2, 15e7]])]), reduceBalances());
    expect(JSON.stringify(balances)).to.equal('[{"token":"ETH","balance":"1.5"}]');
  });
});

describe('Balances', () => {
  it('merges partials that have been through JSON', () => {
    const total = new Balances();
    for (const rows of [
      [
        [0, 1, 1],
        [0, 3, -1],
      ],
      [[0, 1, 2]],
    ]) {
      total.merge(JSON.parse(JSON.stringify(reduce([batchOf(rows)]).toPartial())));
    }
    expect([total.transactions, textOf(total)]).to.deep.equal([
      3,
      ['BTC 0.00000003', '__PROTO__ -0.00000001'],
    ]);
  });

  it('refuses one token past the limit', () => {
    const balances = new Balances();
    for (let token = 0; token < LIMITS.distinctTokens; token++)
      balances.add(`T${token}`, Decimal.ONE);
    expect(() => balances.add('more', Decimal.ONE)).to.throw('1000000 distinct tokens');
  });
});
