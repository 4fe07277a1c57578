import { expect } from 'chai';
import { findTable } from '@ledgerfold/dialect';
import { createLedger, planLedger } from '@ledgerfold/ledger';
import { createSimdParser } from '@ledgerfold/parser-simd';
import { faultOf, read } from './support.js';

const cell = (text) => (/[",]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const rowsOf = (rows) =>
  rows.map(([amount, token]) => `1571967208,${cell(token)},${cell(amount)}\n`).join('');
const ledgerOf = (...rows) => `time,token,amount\n${rowsOf(rows)}`;
const SIGNED = { signed: true };

/** How many rows a kernel leaves to the general code. */
async function declinedOf(plan, text) {
  const [rows] = createSimdParser(undefined, { compileAfter: 0 }).parse(Buffer.from(text), 1);
  let declined;
  const runKernel = rows.runKernel.bind(rows);
  rows.runKernel = (kernelPlan) => {
    const result = runKernel(kernelPlan);
    declined = result.declined.length;
    return result;
  };
  (await createLedger(plan)).read(rows);
  return declined;
}

describe('an amount with text round it', () => {
  const tuned = [
    ['$1,200.00', 'USD', '1200'],
    ['-$98.00', 'usd', '-98'],
    ['$-98.00', 'USD', '-98'],
    ['($4.00)', 'USD', '-4'],
    ['$ (1,234,567.5) ', 'CAD', '-1234567.5'],
    ['US$5', 'USD', '5'],
    ['$5.25 USD', 'USD', '5.25'],
    ['R$ 7,25', 'BRL', '7.25'],
    ['2.400,75 €', 'EUR', '2400.75'],
    ['\u22122 400,75\u00a0zł', 'PLN', '-2400.75'],
    ["CHF 1'200.50", 'CHF', '1200.5'],
    ['Rs.500', 'INR', '500'],
    ['kr. 12,5', 'DKK', '12.5'],
    ['₿0.5', 'BTC', '0.5'],
    ['0.5 BTC', 'BTC', '0.5'],
    ['0.5btc', 'BTC', '0.5'],
    ['1.250 BTC', 'BTC', '1.25'],
    ['(1.250)', 'USD', '-1.25'],
    ['5ETH', 'ETH', '5'],
    ['0.25 ETH2', 'ETH2', '0.25'],
    ['3 USD+', 'USD+', '3'],
    ['12.5000001INCH', '1INCH', '12.5'],
    ['401INCH', '1INCH', '40'],
    ['40 1INCH', '1INCH', '40'],
    ['14,000.501000SATS', '1000SATS', '14000.5'],
    ['(12.50)', 'USDC', '-12.5'],
    ['12.50-', 'USDC', '-12.5'],
    ['="0.00000001"', 'BTC', '0.00000001'],
    ['="(0.5 BTC)"', '="BTC"', '-0.5'],
    ['123,456,789,012.5', 'SHIB', '123456789012.5'],
  ];
  const rare = [
    ['$.5', 'USD', '0.5'],
    ['1.5e-3 BTC', 'BTC', '0.0015'],
    [' $-   ', 'USD', '0'],
    ['- €', 'EUR', '0'],
    ['1\u202f234,5\u00a0€', 'EUR', '1234.5'],
  ];
  for (const [amount, token, value] of [...tuned, ...rare]) {
    it(`reads ${amount} as ${value}`, async () => {
      const { balances } = await read(ledgerOf([amount, token]), SIGNED);
      expect(Object.values(balances)).to.eql([value]);
    });
  }

  it('stays on the tuned path', async () => {
    for (const row of tuned) {
      const { plan } = await read(ledgerOf(row, row), SIGNED);
      expect(await declinedOf(plan, rowsOf([row, row])), row[0]).to.equal(0);
    }
  });

  it('is a bad row if its unit is not the token', async () => {
    const fault = await faultOf(ledgerOf(['1 BTC', 'BTC'], ['1 BTC', 'ETH']), SIGNED);
    expect(fault).to.include({ code: 'ROW_BAD_AMOUNT', line: 3 });
    expect(fault.reason).to.equal('"1 BTC" is not an amount of the row\'s token, "ETH"');
  });

  it('is a bad row if it could mean something else, even after good rows of its form', async () => {
    const good = [
      ['$5', 'USD'],
      ['21INCH', '1INCH'],
      ['1,000.5', 'USD'],
      ['(1)', 'USD'],
    ];
    const bad = [
      ...[
        '€5',
        'R$5',
        '$5 EUR',
        '(-5)',
        '(5',
        '5)',
        '-5-',
        '12.-',
        '12,-',
        '5 CR',
        '$5k',
        '$',
        '()',
      ],
      ...['$1,20.00', '$0,123.5', '$,123.5', '$1234,567.5', '$1,000e3', '\x005', '$5\0'],
    ].map((amount) => [amount, 'USD']);
    bad.push(['$5', 'BTC'], ['$5', 'USDC'], ['5 mBTC', 'BTC'], ['BTC.5', 'BTC']);
    bad.push(['1INCH', '1INCH'], ['25INCH', '1INCH'], ['5', '']);
    const text = ledgerOf(...good, ...bad);
    const { balances, rejects } = await read(text, { ...SIGNED, decimalMark: '.', skip: true });
    expect(balances).to.eql({ USD: '1004.5', '1INCH': '2' });
    expect(rejects).to.have.length(bad.length);
  });

  it('shows the decimal mark by its number alone', async () => {
    for (const row of [
      ['$1,200', 'USD'],
      ['1,0001INCH', '1INCH'],
      ['1.200 €', 'EUR'],
      ['$15.000', 'CLP'],
    ]) {
      expect((await faultOf(ledgerOf(row), SIGNED)).code).to.equal('AMBIGUOUS_DECIMAL_MARK');
    }
    const euros = ledgerOf(['1.200 €', 'EUR'], ['0,5 €', 'EUR'], ['2,25 €', 'EUR']);
    expect((await read(euros, SIGNED)).balances).to.eql({ EUR: '1202.75' });
  });

  it('does not give a sign that the type gives too', async () => {
    const text = 'time,type,token,amount\n1,DEPOSIT,USD,$5\n2,WITHDRAWAL,USD,($4)\n';
    expect(await faultOf(text)).to.include({ code: 'ROW_SIGNED_AMOUNT', line: 3 });
  });

  it('may name the token as the export does or by its usual name, in a fee too', async () => {
    const postings = [{ token: 'token', amount: 'amount', fee: 'fee', direction: 'signed' }];
    const layout = {
      version: 1,
      name: 'Fees',
      time: { column: 'time' },
      postings,
      aliases: { XBT: 'BTC' },
    };
    const text = 'time,token,amount,fee\n1,XBT,2 XBT,0.5 BTC\n2,XBT,1 BTC,=""\n3,XBT,1,0.5 BNB\n';
    const { balances, rejects } = await read(text, { layout, skip: true });
    expect([balances, rejects.map(({ line }) => line)]).to.eql([{ BTC: '2.5' }, [4]]);
  });

  it('names the flag if its sign is in another encoding', async () => {
    expect((await faultOf(ledgerOf(['5 \ufffd', 'EUR']), SIGNED)).remedy).to.contain('--encoding');
  });
});

describe("a spreadsheet's error value", () => {
  it('is no token', async () => {
    for (const token of ['#N/A', '#REF!', '#NAME?', '#DIV/0!', '####']) {
      const fault = await faultOf(ledgerOf(['1', token]), SIGNED);
      expect(fault).to.include({ code: 'ROW_BAD_TOKEN', line: 2 });
    }
  });
});

describe('the amounts of a sheet', () => {
  const formOf = (...amounts) => {
    const table = findTable({
      bytes: Buffer.from(ledgerOf(...amounts.map((amount) => [amount, 'BTC']))),
      isWhole: true,
    });
    return planLedger({ ...table, rowOf: (line) => line }, SIGNED).plan.numbers;
  };

  it('settle a text such as 1,250 only by other text', () => {
    expect(formOf('0.5', '2.25', '1,250')).to.eql({ mark: '.', isAssumed: true });
    expect(formOf('0.5', '2,000.25', '1,250')).to.eql({ mark: '.' });
  });

  it('may be formulas with no value, which saving the workbook again mends', async () => {
    const fault = await faultOf(ledgerOf(['#UNCALCULATED!', 'BTC']), SIGNED);
    expect(fault.remedy).to.contain('save it again');
  });
});

describe('a cell that is written as ="text"', () => {
  it('is that text, in every column', async () => {
    const rows = [
      '="time",="type",="token",="amount",="status"',
      '="2023-01-05 10:00",="DEPOSIT",="BTC",="1.5",="done"',
      '1680000000,WITHDRAWAL,BTC,"=""0.25""",done',
      '="1680000000",DEPOSIT,BTC,7,="failed"',
    ];
    const { balances, times } = await read(`${rows.join('\n')}\n`);
    expect([balances, times[0]]).to.eql([{ BTC: '1.25' }, '2023-01-05T10:00:00.000Z']);
  });
});
