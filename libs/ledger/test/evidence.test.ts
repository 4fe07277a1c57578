import { expect } from 'chai';
import { faultOf, H, ledgerWith, read } from './support.js';

const sumOf = async (amounts, delimiter, options) =>
  (await read(ledgerWith('amount', amounts, delimiter), options)).balances.BTC;
const daysOf = async (text, options) =>
  (await read(text, options)).times.map((time) => time.slice(0, 10));
const dated = (...times) => ledgerWith('time', times);

describe('the evidence for a decimal mark', () => {
  const doubts = [
    [['1.250', '0,5'], ','],
    [['1.250', '2.125', '0,5', '0,7'], ','],
    [['1.250', '0.5', '0,5', '0,7'], '\t'],
    [['1.250', '2.125', '0,5'], ';'],
    [['1,250', '0.5'], ';'],
    [['1,250', '2,125', '0.5'], '\t'],
  ];
  for (const [amounts, delimiter] of doubts) {
    it(`does not settle ${amounts.join(' ')} between ${JSON.stringify(delimiter)}`, async () => {
      const fault = await faultOf(ledgerWith('amount', amounts, delimiter));
      expect(fault).to.include({ code: 'AMBIGUOUS_DECIMAL_MARK', line: 2 });
      expect(fault.remedy).to.contain('--decimal-mark');
    });
  }

  it('settles thousands where the amounts and the convention agree, or the amounts are many', async () => {
    expect(await sumOf(['1,000', '2,000', '0.5'], ',')).to.equal('3000.5');
    expect(await sumOf(['1.000', '0,5'], ';')).to.equal('1000.5');
    expect(await sumOf(['1.000', '2.000', '3.000', '0,5', '0,25'], ';')).to.equal('6000.75');
    expect(await sumOf(['1.000', '0,5', '0,25'], ',')).to.equal('1000.75');
  });

  it('does not let one amount settle those after the sample', async () => {
    const text = ledgerWith('amount', ['1', '0,5', '1.250']);
    expect(await faultOf(text, { sampled: 2 })).to.include({
      code: 'ROW_AMBIGUOUS_AMOUNT',
      line: 4,
    });
  });
});

describe('the evidence for an order of day and month', () => {
  it('takes one slip among dotted dates for a bad row, even if it comes twice', async () => {
    const text = dated('01.02.2020', '05.03.2020', '02.13.2020', '02.13.2020');
    expect(await faultOf(text)).to.include({ code: 'ROW_DATE_FORMAT', line: 4 });
    expect(await daysOf(text, { skip: true })).to.eql(['2020-02-01', '2020-03-05']);
    expect(await faultOf(dated('14.03.22', '32.03.22'))).to.include({ line: 3 });
  });

  it('refuses one date that would put the others out of order', async () => {
    const text = dated('01/02/2020', '05/03/2020', '07/03/2020', '02/13/2020');
    expect(await faultOf(text)).to.include({ code: 'AMBIGUOUS_DATE_ORDER' });
    const inOrder = dated('01/02/2020', '02/13/2020', '05/03/2020', '07/03/2020');
    expect((await daysOf(inOrder))[0]).to.equal('2020-01-02');
  });

  const binance = (...times) =>
    [
      'UTC_Time,Operation,Coin,Change',
      ...times.map((time) => `${time} 10:00,Deposit,BTC,1`),
      '',
    ].join('\n');

  it("prefers what a re-saved export shows to its layout's format", async () => {
    expect(await daysOf(binance('14-03-22'))).to.eql(['2014-03-22']);
    expect(await daysOf(binance('14.03.22'))).to.eql(['2022-03-14']);
    expect(await daysOf(binance('06/04/2021', '22/04/2021'))).to.eql(['2021-04-06', '2021-04-22']);
    expect(await daysOf(binance('3/14/22'))).to.eql(['2022-03-14']);
    for (const time of ['14/03/22', '14-3-22', '14-Mar-22', '06/04/2021']) {
      expect(await faultOf(binance(time)), time).to.include({ code: 'AMBIGUOUS_DATE_ORDER' });
    }
    expect(await faultOf(binance('22-03-14', '03-14-22'))).to.include({ line: 3 });
  });

  it("keeps the format of the user's layout, unless the dates plainly have another", async () => {
    const postings = [{ token: 'token', amount: 'amount', direction: 'in' }];
    const layoutOf = (format) => ({
      version: 1,
      name: 'a',
      time: { column: 'timestamp', format },
      postings,
    });
    const layout = layoutOf('MM/DD/YYYY');
    expect(await daysOf(dated('06-04-2021'), { layout })).to.eql(['2021-06-04']);
    expect(await daysOf(dated('06.04.2021'), { layout: layoutOf('MM.DD.YYYY') })).to.eql([
      '2021-06-04',
    ]);
    expect(await daysOf(dated('06042021'), { layout: layoutOf('MMDDYYYY') })).to.eql([
      '2021-06-04',
    ]);
    const { times, warnings } = await read(dated('06/04/2021', '22/04/2021', '23/04/2021'), {
      layout,
    });
    expect(times[0]).to.contain('2021-04-06');
    expect(warnings.join()).to.contain('though the layout says "MM/DD/YYYY"');
  });
});

describe('the evidence for epoch times', () => {
  const lookalikes = [
    [['200409', '210510'], 'YYMMDD', '2020-04-09T00:00'],
    [['200409', '200432'], 'YYMMDD', '2020-04-09T00:00'],
    [['9042020'], 'DDMMYYYY', '2020-04-09T00:00'],
    [['90420'], 'DDMMYY', '2020-04-09T00:00'],
    [['251220'], 'DDMMYY', '2020-12-25T00:00'],
    [['2020040913'], 'YYYYMMDD', '2020-04-09T13:00'],
    [['2312251330'], 'YYMMDD', '2023-12-25T13:30'],
    [['231225133059'], 'YYMMDD', '2023-12-25T13:30'],
  ];
  for (const [times, dateFormat, first] of lookalikes) {
    it(`asks about ${times.join(' and ')}, which --date-format ${dateFormat} then reads`, async () => {
      const fault = await faultOf(dated(...times));
      expect(fault.code).to.equal('AMBIGUOUS_TIME');
      expect(fault.remedy).to.contain(dateFormat);
      expect((await read(dated(...times), { dateFormat, skip: true })).times[0]).to.contain(first);
    });
  }

  it('asks for whole dates where no format would read them', async () => {
    for (const time of ['2020', '202004', '20200409.1300', '20200409130000123']) {
      const { code, remedy } = await faultOf(dated(time));
      expect(`${code} ${remedy}`, time).to.match(/^AMBIGUOUS_TIME Write dates in full/);
    }
  });

  it('takes a time of our days for one, whatever its digits', async () => {
    expect(await daysOf(dated('1601011200'))).to.eql(['2020-09-25']);
  });
});

describe('the evidence for a zone', () => {
  const timeOf = async (names, cells, options) =>
    (await read(`${names},type,coin,amount\n${cells},DEPOSIT,BTC,1\n`, options)).times[0].slice(
      11,
      16,
    );

  const headers = {
    'Date(UTC+1)': '11:00',
    'Time (GMT-7)': '19:00',
    'Time(UTC+05:30)': '06:30',
    'timestamp [+0200]': '10:00',
    'Date (UTC \u22123)': '15:00',
    'Date (Europe/Berlin)': '10:00',
    time_gmt: '12:00',
    DateUTC: '12:00',
    UTCTime: '12:00',
    Date: '03:00',
  };
  for (const [name, time] of Object.entries(headers)) {
    it(`reads noon under ${name} as ${time}`, async () => {
      expect(await timeOf(name, '2023-07-01 12:00', { timeZone: '+09:00' })).to.equal(time);
    });
  }

  it("takes the zone from either of two columns, and a time's own before it", async () => {
    expect(await timeOf('Date,Time (UTC+8)', '2023-07-01,12:00')).to.equal('04:00');
    expect(await timeOf('Date (UTC+8),Time', '2023-07-01,12:00')).to.equal('04:00');
    expect(await timeOf('Date (UTC+8)', '2023-07-01T12:00Z')).to.equal('12:00');
  });

  it('asks where the header leaves the zone open', async () => {
    for (const [names, cells] of [
      ['Date (CET)', '2023-07-01 12:00'],
      ['Date (UTC+5.5)', '2023-07-01 12:00'],
      ['date_utc_8', '2023-07-01 12:00'],
      ['Date,UTC offset', '2023-07-01 12:00,-300'],
      ['Date (UTC),Time (UTC+8)', '2023-07-01,12:00'],
      ['Date,Timezone', '2023-07-01 12:00,Pacific Standard Time'],
    ]) {
      const fault = await faultOf(`${names},type,coin,amount\n${cells},DEPOSIT,BTC,1\n`);
      expect(fault.code).to.equal('AMBIGUOUS_ZONE');
    }
    const timeZone = 'Europe/Berlin';
    expect(await timeOf('Date (CET)', '2023-07-01 12:00', { timeZone })).to.equal('10:00');
    expect(await timeOf('Date,TZ', '2023-07-01 12:00,-480', { timeZone })).to.equal('10:00');
  });

  it("reads each row in its own column's zone", async () => {
    const zones = ['Europe/Amsterdam', '+05:30', '+03:30', 'PDT', '', 'UTC', 'CST', 'Mars', 'IST'];
    const rows = zones.map((zone) => `${zone},DEPOSIT,2023-07-01 12:00,BTC,1\n`);
    const text = `Time Zone,type,date,coin,amount\n${rows.join('')}Mars,DEPOSIT,1688169600,BTC,1\n`;
    const { times, rejects } = await read(text, { skip: true, timeZone: 'Asia/Shanghai' });
    expect(times.map((time) => time.slice(11, 16))).to.eql([
      '00:00',
      '04:00',
      '04:00',
      '06:30',
      '08:30',
      '10:00',
      '12:00',
      '19:00',
    ]);
    expect(rejects.map(({ code, line }) => `${code} ${line}`)).to.eql([
      'ROW_BAD_ZONE 9',
      'ROW_BAD_ZONE 10',
    ]);
  });

  it("prefers an export's header to a built-in layout, but not to the user's", async () => {
    const kraken =
      'txid,refid,time (UTC+2),asset,amount,fee,balance\na,b,2023-07-01 12:00,BTC,1,0,1\n';
    expect((await read(kraken)).times[0]).to.contain('T10:00');
    const postings = [{ token: 'asset', amount: 'amount', direction: 'in' }];
    const layout = { version: 1, name: 'a', time: { column: 'time', zone: 'UTC' }, postings };
    const { times, warnings } = await read(kraken, { layout });
    expect(times[0]).to.contain('T12:00');
    expect(warnings.join()).to.contain('the file names its own');
  });

  it('warns of a column that may give the zone, unless --tz does', async () => {
    for (const name of ['User Timezone', 'Zone', 'Booked (UTC)']) {
      const text = `date,${name},type,coin,amount\n2023-07-01 12:00,x,DEPOSIT,BTC,1\n`;
      expect((await read(text)).warnings.join()).to.contain(`the column "${name}" is not read`);
      expect((await read(text, { timeZone: 'UTC' })).warnings).to.eql([]);
    }
  });

  it('stops at a second header with another zone', async () => {
    const part = (zone) => `Date(${zone}),type,coin,amount\n2023-07-01,DEPOSIT,BTC,1\n`;
    const fault = await faultOf(part('UTC+1') + part('UTC+2'), { skip: true });
    expect(fault).to.include({ code: 'CSV_HEADER_CHANGED', line: 3 });
  });
});

describe('a flag', () => {
  const warningsOf = async (text, options) => (await read(text, options)).warnings.join();

  it('gets a warning where it changes what a file would be read as', async () => {
    expect(
      await warningsOf(ledgerWith('amount', [...Array(1500).fill('7'), '2.125']), {
        decimalMark: ',',
      }),
    ).to.contain(
      'line 1502: --decimal-mark , reads "2.125" as 2125, which would otherwise be 2.125',
    );
    expect(await warningsOf(dated('03.04.2020'), { dateFormat: 'MM/DD/YYYY' })).to.contain(
      '2020-04-03',
    );
    expect(await warningsOf(dated('1571967208'), { dateFormat: 'milliseconds' })).to.contain(
      '2019-10-25',
    );
  });

  it('gets none where it settles a doubt, or changes nothing', async () => {
    expect(await warningsOf(ledgerWith('amount', ['2.125'], ';'), { decimalMark: ',' })).to.equal(
      '',
    );
    expect(await warningsOf(ledgerWith('amount', ['7']), { decimalMark: ',' })).to.equal('');
    expect(await warningsOf(dated('03/04/2020'), { dateFormat: 'MM/DD/YYYY' })).to.equal('');
    expect(await warningsOf(dated('15719672080'), { dateFormat: 'milliseconds' })).to.equal('');
    expect(await warningsOf(`${H}\n`, { dateFormat: 'YYYYMMDD' })).to.equal('');
  });
});
