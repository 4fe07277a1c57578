import { Decimal } from '@ledgerfold/core';
import { openPriceSource } from '@ledgerfold/price-enricher';
import { expect } from 'chai';
import { ask, scratchFile } from './support.js';

const DAYS = ['2021-01-04', '2021-03-04'];

/** A source that prices these tokens at 9 on any day, and keeps its queries. */
function sourceOf(known, failure = undefined) {
  const asked = [];
  function* prices({ tokens, days }) {
    asked.push([tokens, days]);
    for (const token of tokens.filter((token) => known.includes(token))) {
      for (const day of days) yield { token, day, price: Decimal.from('9') };
    }
    if (failure) throw failure;
  }
  return { name: 'the service', prices, asked };
}

describe('a list of price sources', () => {
  it('asks a later source only for what is missing', async () => {
    const later = sourceOf(['BTC', 'ETH']);
    const source = await openPriceSource([scratchFile(`P ${DAYS[1]} BTC $1`), later]);
    const { prices, warnings } = await ask(source, ['BTC', 'ETH'], DAYS);
    expect([prices, warnings]).to.deep.equal([['9', '9', '1', '9'], []]);
    expect(later.asked).to.deep.equal([
      [['BTC'], [DAYS[0]]],
      [['ETH'], DAYS],
    ]);
    expect(source.name).to.equal('prices.txt, then the service');
  });

  it('does not ask a source that is not needed', async () => {
    const later = sourceOf([], new Error('down'));
    const { failure } = await ask(await openPriceSource([sourceOf(['BTC']), later]), ['BTC']);
    expect([failure, later.asked]).to.deep.equal([undefined, []]);
  });

  it('takes the first price even if it is stale, and warns of that', async () => {
    const lines = ['P 2020-01-01 BTC $1', `P ${DAYS[0]} BTC $2`];
    const { prices, warnings } = await ask(await openPriceSource(lines.map(scratchFile)), ['BTC']);
    expect(prices).to.deep.equal(['1']);
    expect(warnings.join()).to.include('stale price');
  });

  it('warns only of what no source has, and notes which gaps were filled', async () => {
    const notes = [];
    const source = await openPriceSource([sourceOf(['BTC']), scratchFile('P 2021-01-04 FOO $1')], {
      onNote: (note) => notes.push(note),
    });
    const { warnings } = await ask(source, ['BTC', 'FOO', 'BAR'], [DAYS[0]]);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(
      /"BAR".*the service has none; prices.txt: the price file has none/,
    );
    expect(notes).to.deep.equal(['prices.txt filled gaps in the prices of "FOO"']);
  });

  it('goes on after a source fails, and still reports the failure', async () => {
    const failing = sourceOf(['BTC'], new Error('down'));
    const source = await openPriceSource([failing, scratchFile('P 2021-01-04 FOO $1')]);
    const { prices, warnings, failure } = await ask(source, ['BTC', 'FOO', 'BAR'], [DAYS[0]]);
    expect([prices, warnings]).to.deep.equal([['9', '1', null], []]);
    expect(failure.message).to.include('down');
  });
});
