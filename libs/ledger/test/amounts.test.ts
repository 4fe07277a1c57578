import { expect } from 'chai';
import fc from 'fast-check';
import { Decimal } from '@ledgerfold/core';
import { faultOf, H, ledgerWith, read } from './support.js';

const sumOf = async (amounts, options, delimiter) =>
  (await read(ledgerWith('amount', amounts, delimiter), options)).balances.BTC;
const codeOf = async (amounts, options, delimiter) =>
  (await faultOf(ledgerWith('amount', amounts, delimiter), options)).code;

describe('amounts', () => {
  const forms = [
    ['1.98e-6', '0.00000198'],
    ['0E-8', '0'],
    ['+1', '1'],
    ['.5', '0.5'],
    ['5.', '5'],
    [' 007 ', '7'],
    ['-0.0', '0'],
    ['1.234', '1.234'],
    ['193.02779901061902311', '193.02779901061902311'],
    ['1,234.50', '1234.5'],
    ['1,234,567', '1234567'],
    ['12,34,567.8', '1234567.8'],
    ["1'234.5", '1234.5'],
    ['1\u202f234,5', '1234.5'],
    ['0,123', '0.123'],
    ['1,5E+3', '1500'],
    ['9'.repeat(100), '9'.repeat(100)],
    ['1e100', `1${'0'.repeat(100)}`],
  ];
  for (const [text, value] of forms) {
    it(`reads "${text.slice(0, 30)}"`, async () => expect(await sumOf([text])).to.equal(value));
  }

  it('refuses what is no number', async () => {
    const texts = ['', ' ', 'NaN', 'n/a', '#VALUE!', 'Infinity', '0x10', '$5', '5%', '1_000'];
    const broken = ['-', '.', 'e5', '1e', '--1', '1.2.3', '1,2.5', '1,23,4', '1 2', '1,000 000.5'];
    for (const text of [...texts, ...broken])
      expect(await codeOf([text]), text).to.equal('ROW_BAD_AMOUNT');
  });

  it('refuses an amount past a limit, even when bad rows are skipped', async () => {
    expect(await codeOf(['1'.repeat(101)], { skip: true })).to.equal('LIMIT_AMOUNT_DIGITS');
    expect(await codeOf(['1e-101'], { skip: true })).to.equal('LIMIT_AMOUNT_EXPONENT');
    expect(await codeOf([`1e${'9'.repeat(400)}`])).to.equal('LIMIT_AMOUNT_EXPONENT');
  });

  it('keeps every digit, on every path', async () => {
    const amount = fc.stringMatching(/^[+-]?\d{1,24}(\.\d{0,25})?$/);
    const property = fc.asyncProperty(fc.array(amount, { minLength: 1 }), async (amounts) => {
      const sum = amounts.map(Decimal.from).reduce((total, next) => total.plus(next));
      expect(await sumOf(amounts, { signed: true, decimalMark: '.' })).to.equal(String(sum));
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('the decimal mark', () => {
  it('is shown by any other amount, however far down the sample', async () => {
    expect(await sumOf(['1,000', ...Array(300).fill('0'), '0.5'])).to.equal('1000.5');
    expect(await sumOf(['1,000', '0,5'])).to.equal('1.5');
    expect(await sumOf(['1.234', '0,5', '1.234,50'], {}, ';')).to.equal('2469');
    expect(await sumOf(['1.234', '0.123'], {}, ';')).to.equal('1.357');
  });

  const doubts = [
    [['1,000'], ','],
    [['1,000', '1.234'], ','],
    [['1.250', '2.500', '1,5'], ','],
    [['1,234'], ';'],
    [['1.234', '5'], ';'],
  ];
  for (const [amounts, delimiter] of doubts) {
    it(`is in doubt for ${amounts.join(' and ')} between "${delimiter}"`, async () => {
      const fault = await faultOf(ledgerWith('amount', amounts, delimiter));
      expect(fault).to.include({ code: 'AMBIGUOUS_DECIMAL_MARK', line: 2 });
      expect(fault.remedy).to.contain('--decimal-mark');
    });
  }

  it('is not settled by one stray amount', async () => {
    const start = ['0,5', ...Array(150).fill('1')];
    expect(await codeOf([...start, '1.250', '1.250'])).to.equal('AMBIGUOUS_DECIMAL_MARK');
    const fault = await faultOf(ledgerWith('amount', [...start, '1.25', '1.25']));
    expect(fault).to.include({ code: 'ROW_DECIMAL_MARK', line: 2 });
  });

  it('is settled by the option', async () => {
    expect(await sumOf(['1,000'], { decimalMark: '.' })).to.equal('1000');
    expect(await sumOf(['1,000'], { decimalMark: ',' })).to.equal('1');
  });

  it('is not guessed again after the sample', async () => {
    const sampled = { sampled: 1 };
    expect(await codeOf(['0.5', '0,5'], sampled)).to.equal('ROW_DECIMAL_MARK');
    expect(await codeOf(['0,5', '0.5'], sampled, ';')).to.equal('ROW_DECIMAL_MARK');
    expect(await codeOf(['1', '1,000'], sampled)).to.equal('ROW_AMBIGUOUS_AMOUNT');
    expect(await codeOf(['1', '1.000'], sampled, ';')).to.equal('ROW_AMBIGUOUS_AMOUNT');
    expect(await sumOf(['1', '0,5'], sampled, ';')).to.equal('1.5');
  });
});

describe('signs', () => {
  const text = `${H}\n1,DEPOSIT,BTC,7\n2,WITHDRAWAL,BTC,-5\n`;

  it('are not given twice', async () => {
    const fault = await faultOf(text);
    expect(fault).to.include({ code: 'ROW_SIGNED_AMOUNT', line: 3 });
    expect(fault.remedy).to.contain('--signed');
  });

  it('get a warning where they overrule a withdrawal', async () => {
    const warningsOf = async (amount) =>
      (
        await read(`date,type,coin,qty\n1,withdrawal,BTC,-1\n2,withdrawal,BTC,${amount}\n`, {
          signed: true,
        })
      ).warnings;
    expect((await warningsOf('0.4')).join()).to.contain('line 3 is a withdrawal of a positive');
    expect([await warningsOf('-4'), await warningsOf('0E-8')]).to.eql([[], []]);
  });

  it('decide alone when signed, with or without a type column', async () => {
    expect((await read(text, { signed: true })).balances).to.eql({ BTC: '2' });
    const typeless = await read('date,coin,qty\n1,BTC,\u22125\n', { signed: true });
    expect(typeless.balances).to.eql({ BTC: '-5' });
  });
});
