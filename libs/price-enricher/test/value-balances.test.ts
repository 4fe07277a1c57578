import { Readable } from 'node:stream';
import { Decimal } from '@ledgerfold/core';
import { enrichPrices, valueBalances } from '@ledgerfold/price-enricher';
import { expect } from 'chai';
import { ask, balancesOf, daysFrom, rejection } from './support.js';

const plain = (value) => JSON.parse(JSON.stringify(value));

const listing = (prices, priceDay = undefined) => ({
  name: 'the list',
  *prices({ tokens, days }) {
    for (const token of tokens.filter((each) => Object.hasOwn(prices, each))) {
      for (const day of days) yield { token, day, price: Decimal.from(prices[token]), priceDay };
    }
  },
});

describe('valueBalances', () => {
  it('multiplies exactly, and totals the priced holdings', async () => {
    const balances = balancesOf([
      ['BTC', '0.100000000000000001'],
      ['FOO', '5'],
      ['USD', '-2'],
    ]);
    const source = listing({ BTC: '30.3' });
    const report = await valueBalances([{ day: '2021-01-01', balances }], { source });
    expect(plain(report)).to.deep.equal({
      valuations: [
        {
          day: '2021-01-01',
          holdings: [
            {
              token: 'BTC',
              balance: '0.100000000000000001',
              price: '30.3',
              value: '3.0300000000000000303',
              priceDay: '2021-01-01',
            },
            { token: 'FOO', balance: '5', price: null, value: null, priceDay: null },
            { token: 'USD', balance: '-2', price: '1', value: '-2', priceDay: '2021-01-01' },
          ],
          total: '1.0300000000000000303',
        },
      ],
      warnings: ['no such price for "FOO" on 2021-01-01: the list has none'],
    });
  });

  it('prices only the currency when there is no source', async () => {
    const { prices, warnings } = await ask(undefined, ['BTC', 'EUR', 'USD'], ['now'], 'eur');
    expect(prices).to.deep.equal([null, '1', null]);
    expect(warnings).to.deep.equal([]);
  });

  it('totals no holdings as 0, and unpriced ones as null', async () => {
    expect(plain((await ask(undefined, [])).valuations[0].total)).to.equal('0');
    expect((await ask(undefined, ['BTC'])).valuations[0].total).to.equal(null);
  });

  it('asks once, for distinct rising days, and keeps the order of the snapshots', async () => {
    const queries = [];
    const source = { name: 'spy', prices: (query) => (queries.push(query), []) };
    const days = ['now', '2021-02-01', '2021-01-01', '2021-02-01'];
    const { valuations } = await ask(source, ['BTC', 'USD'], days);
    expect(plain(queries)).to.deep.equal([
      { tokens: ['BTC'], currency: 'USD', days: ['2021-01-01', '2021-02-01', 'now'] },
    ]);
    expect(valuations.map(({ day }) => day)).to.deep.equal(days);
  });

  it('keeps what a source gave before it failed, and calls the rest not missing', async () => {
    const source = {
      name: 'mine',
      async *prices(query) {
        yield* listing({ BTC: '2' }).prices(query);
        throw new Error('out of luck');
      },
    };
    const { prices, warnings, failure } = await ask(source, ['BTC', 'ETH']);
    expect(prices).to.deep.equal(['2', null]);
    expect(warnings).to.deep.equal([]);
    expect(failure.code).to.equal('PRICE_SOURCE_FAILED');
    expect(failure.message).to.include('mine failed: out of luck');
  });

  it('warns of a price more than 7 days old, and not of one just 7 days old', async () => {
    const source = listing({ BTC: '2' }, '2021-01-01');
    expect((await ask(source, ['BTC'], ['2021-01-08'])).warnings).to.deep.equal([]);
    expect((await ask(source, ['BTC'], ['2021-01-09'])).warnings).to.deep.equal([
      'stale price for "BTC" on 2021-01-09: more than 7 days older than the valuation day ' +
        '(the oldest is from 2021-01-01)',
    ]);
  });

  it('gives one printable warning for thousands of missing prices', async () => {
    const tokens = ['\x1b[2J', ...Array.from({ length: 9999 }, (_, index) => `T${index}`)];
    const { warnings } = await ask(listing({}), tokens, daysFrom('2021-01-01', 3));
    expect(warnings).to.deep.equal([
      'no such price for "\\u001b[2J", "T0", "T1", "T2", "T3" and 9995 more ' +
        'on 3 days from 2021-01-01 to 2021-01-03: the list has none',
    ]);
  });
});

describe('enrichPrices', () => {
  it('gives a valuation for each array of balances', async () => {
    const inputs = [balancesOf([['BTC', '3']]), balancesOf([['FOO', '1']])];
    const enricher = enrichPrices({ source: listing({ BTC: '2' }), day: '2021-01-01' });
    const [first, second] = plain(await Readable.from(inputs).pipe(enricher).toArray());
    expect(first).to.deep.include({ day: '2021-01-01', total: '6', warnings: [] });
    expect(second.total).to.equal(null);
    expect(second.warnings).to.have.length(1);
  });

  it('stops its source when it is destroyed', async () => {
    const aborted = new Promise((resolve) => {
      const prices = ({ signal }) => (signal.addEventListener('abort', resolve), []);
      enrichPrices({ source: { name: 'spy', prices } })
        .on('data', function () {
          this.destroy();
        })
        .write(balancesOf([['BTC', '1']]));
    });
    expect((await aborted).type).to.equal('abort');
  });

  it('fails when it is aborted', async () => {
    const enricher = enrichPrices({ signal: AbortSignal.abort() }).end([]);
    expect((await rejection(enricher.toArray())).name).to.equal('AbortError');
  });
});
