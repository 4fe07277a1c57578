import { expect } from 'chai';
import { assertBalances, readHistory, readPortfolio, sumBalances } from '../src/harness/answer.js';

describe('reading an answer', () => {
  it('keeps more digits than a double has, and leaves names alone', () => {
    const json = '{ "1\\"2": { "balance": -3975973.65518419301999935, "USD": null } }';
    expect(readPortfolio(json)).to.eql({ '1"2': '-3975973.65518419301999935' });
  });

  it("takes a history's last period", () => {
    const json = '{"2019-10-31":{"BTC":{"balance":2}},"2019-09-30":{"BTC":{"balance":1}}}';
    expect(readHistory(json)).to.eql({ BTC: '2' });
  });
});

describe('sumBalances', () => {
  it('adds every digit, token by token', () => {
    const parts = [{ BTC: '0.1', ETH: '2' }, { BTC: '-0.300000000000000001' }];
    expect(sumBalances(parts)).to.eql({ BTC: '-0.200000000000000001', ETH: '2' });
  });
});

describe('assertBalances', () => {
  const wanted = { BTC: '1200425.152168000000000001', ETH: '0' };
  const checking = (answer, arithmetic) => () => assertBalances(answer, wanted, arithmetic);

  it('takes the same number in any spelling, and a zero that is left out', () => {
    expect(checking({ BTC: '1.20042515216800000000000100e6' }, 'exact')).not.to.throw();
  });

  it('refuses an exact answer that differs in its last digit', () => {
    expect(checking({ BTC: '1200425.152168' }, 'exact')).to.throw('"BTC" is 1200425.152168, not');
  });

  it('allows a float its rounding, but not a lost row', () => {
    expect(checking({ BTC: '1200425.1521681' }, 'float')).not.to.throw();
    expect(checking({ BTC: '1200425.14' }, 'float')).to.throw('wrong answer');
  });

  for (const arithmetic of ['exact', 'float']) {
    it(`refuses a missing token, an extra one and a non-number (${arithmetic})`, () => {
      expect(checking({}, arithmetic)).to.throw('"BTC"');
      expect(checking({ ...wanted, XRP: '1' }, arithmetic)).to.throw('"XRP"');
      expect(checking({ ...wanted, ETH: null }, arithmetic)).to.throw('"ETH"');
    });
  }
});
