import { Decimal } from '@ledgerfold/core';
import { expect } from 'chai';
import fc from 'fast-check';

const decimal = fc
  .tuple(fc.bigInt(), fc.integer({ min: -5, max: 40 }))
  .map(([units, scale]) => new Decimal(units, scale));

describe('Decimal', () => {
  it('compares as a number, and joins as text', () => {
    const [nine, ten] = ['9', '10.0'].map(Decimal.from);
    expect([nine < ten, `${ten}`, 'x' + ten]).to.eql([true, '10', 'x10']);
  });

  for (const [text, expected] of Object.entries({
    '1.98e-6': '0.00000198',
    '0E-8': '0',
    '+1': '1',
    '.5': '0.5',
    '5.': '5',
    '-0.0': '0',
    '100': '100',
    '100.00': '100',
    '-1.5E3': '-1500',
    '193.02779901061902311': '193.02779901061902311',
  })) {
    it(`reads ${text} as ${expected}`, () =>
      expect(String(Decimal.parse(text))).to.equal(expected));
  }

  it('reads nothing else', () => {
    for (const text of [
      '',
      '.',
      '-',
      'e5',
      '1e',
      '1,5',
      ' 1',
      '0x10',
      'NaN',
      '1e99999',
      '--1',
      '١',
    ]) {
      expect(Decimal.parse(text), text).to.equal(undefined);
    }
    expect(() => Decimal.from('one')).to.throw(RangeError);
  });

  it('adds and multiplies with no rounding', () => {
    expect(String(Decimal.from('0.1').plus(Decimal.from('0.2')))).to.equal('0.3');
    expect(String(Decimal.from('1200425.152168').times(Decimal.from('50000')))).to.equal(
      '60021257608.4',
    );
  });

  it('rounds halves away from zero', () => {
    const fixed = ['0.125', '-0.125', '0.124', '-0.001', '7'].map((text) =>
      Decimal.from(text).toFixed(2),
    );
    expect(fixed).to.deep.equal(['0.13', '-0.13', '0.12', '0.00', '7.00']);
    expect(String(Decimal.from('-2').dividedBy(Decimal.from('0.3'), 3))).to.equal('-6.667');
  });

  it('survives its own text, and undoes an addition', () => {
    const property = fc.property(decimal, decimal, (a, b) => {
      expect(String(Decimal.from(String(a)).plus(b).minus(a))).to.equal(String(b));
    });
    fc.assert(property, { seed: 1 });
  });
});
