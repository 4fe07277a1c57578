import { expect } from 'chai';
import fc from 'fast-check';
import { faultOf, ledgerWith, read } from './support.js';

const timesOf = async (times, options) => (await read(ledgerWith('time', times), options)).times;
const codeOf = async (times, options) => (await faultOf(ledgerWith('time', times), options)).code;

describe('times', () => {
  const forms = {
    '2019-09-20T13:00:00.000Z': [
      ...['1568984400', ' 1568984400 ', '1568984400.0', '1,568,984,400', '1.568984400e+09'],
      ...['1568984400000', '1568984400000999', '1568984400000999999', '20190920T130000Z'],
      ...['2019-09-20T13:00', '2019-09-20 13:00:00', '2019-09-20t13:00:00z', '2019/9/20 13:00'],
      ...['2019-09-20 13:00:00 UTC', '2019-09-20T15:00+02:00', '2019-09-20 07:30:00 -0530'],
      ...['2019-09-20 14:00:00+01', '20.09.2019 13:00', '20/09/2019 13:00', '9/20/2019 1:00 PM'],
      ...['9/20/19 13:00', '20.09.19 13:00', 'Sep 20, 2019, 1:00:00 pm', '20-Sep-2019 13:00'],
      'Fri, 20 September 2019 13:00:00 GMT',
    ],
    '2019-09-20T13:00:00.123Z': ['1568984400.1239', '1568984400123', '2019-09-20T13:00:00.123999Z'],
    '2019-09-20T00:00:00.000Z': ['2019-09-20', '09/20/2019 12:00 AM', '20 Sep 2019'],
    '2020-04-09T00:00:00.000Z': ['09.04.2020', '9. 4. 2020'],
    '1970-01-01T00:00:00.000Z': ['0'],
    '1969-12-31T23:59:58.499Z': ['-1.5001'],
    '1972-04-03T23:09:38.000Z': ['71190578'],
    '0001-01-01T00:00:00.000Z': ['0001-01-01'],
  };
  for (const [instant, texts] of Object.entries(forms)) {
    it(`reads each spelling of ${instant}`, async () => {
      for (const text of texts) expect(await timesOf([text]), text).to.eql([instant]);
    });
  }

  it('refuses what is no time', async () => {
    const unreal = ['2019-02-29', '2019-13-01', '0000-01-01', '31/02/2019', '2019-01-01 24:00'];
    const clocks = [
      '2019-01-01 10:60',
      '2019-02-29T10:00:00Z',
      '2019-01-01 10:00:6x',
      '2019-01-01 13:00 PM',
      '2019-01-01T10:00+24:00',
    ];
    const others = ['', 'Total', '13:00', '2019-01', '-99999999999'];
    for (const text of [...unreal, ...clocks, ...others]) {
      expect(await codeOf([text]), text).to.equal('ROW_BAD_TIME');
    }
    expect(await codeOf(['1568984400000'], { dateFormat: 'seconds' })).to.equal('ROW_BAD_TIME');
    expect(await codeOf(['1.57E+09'])).to.equal('ROW_ROUNDED_TIME');
  });

  it('mixes units and dates in one file', async () => {
    const times = await timesOf(['86400000', '86400000000', '1568984400000', '1972-09-27']);
    expect(times.slice(0, 3)).to.eql(Array(3).fill('1972-09-27T00:00:00.000Z'));
  });

  it('settles the lengths between two units by the other rows', async () => {
    const alone = await read(ledgerWith('time', ['86400000000']));
    expect(alone.times[0]).to.match(/^4707-/);
    expect(alone.warnings[0]).to.contain('--date-format milliseconds');
    expect((await timesOf(['86400000000000', '1568984400000000']))[0]).to.match(/^1972-09-27/);
    expect(await codeOf(['86400000000000'])).to.equal('AMBIGUOUS_TIME');
    expect(await codeOf(['86400000000000', '1568984400'])).to.equal('ROW_DATE_FORMAT');
  });

  it('puts only the times that name no zone in the given one', async () => {
    const times = ['2021-07-01 14:00', '2021-07-01T12:00Z', '1625140800'];
    const expected = Array(3).fill('2021-07-01T12:00:00.000Z');
    expect(await timesOf(times, { timeZone: 'Europe/Berlin' })).to.eql(expected);
  });

  it('believes a column that is named UTC, and joins a date to its time', async () => {
    const options = { timeZone: '+02:00' };
    const utc = await read('Date (UTC),type,coin,qty\n2021-07-01 12:00,deposit,BTC,1\n', options);
    const split = await read('date,time,type,coin,qty\n2021-07-01,14:00,deposit,BTC,1\n', options);
    expect([...utc.times, ...split.times]).to.eql(Array(2).fill('2021-07-01T12:00:00.000Z'));
  });

  it('gives each row one outcome, on every path and in every format', async () => {
    const time = fc.oneof(
      fc.stringMatching(/^ ?\d{1,19}(\.\d{0,11})? ?$/),
      fc.stringMatching(
        /^([0129]\d{3}-[01]\d-[0-3]\d|[0-3]\d[/.-][01]\d[/.-][129]\d{3})([T ][0-2]\d:[0-6]\d(:[0-6]\d(\.\d{0,10})?)?)?(Z| UTC|[+-][0-2]\d:[0-6]\d)?$/,
      ),
    );
    const format = fc.constantFrom('DD/MM/YYYY', 'MM/DD/YY', 'YYYYMMDD', 'seconds', 'microseconds');
    const times = fc.array(time, { minLength: 50, maxLength: 50 });
    const property = fc.asyncProperty(times, format, async (texts, dateFormat) => {
      const options = { dateFormat, timeZone: '-03:30', skip: true, sampled: 0 };
      const { counts, times } = await read(ledgerWith('time', [...texts, '2020-04-09']), options);
      expect(times.length + counts.rejected).to.equal(51);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});

describe('the date format', () => {
  it('is shown by any other date, however far down the sample', async () => {
    const doubtful = Array(300).fill('09/04/2020');
    expect((await timesOf([...doubtful, '25/12/2020']))[0]).to.match(/^2020-04-09/);
    expect((await timesOf([...doubtful, '12/25/2020']))[0]).to.match(/^2020-09-04/);
    expect((await timesOf(['09.04.2020', '12.25.2020', '12.26.2020']))[0]).to.match(/^2020-09-04/);
  });

  const doubts = [
    [['09/04/2020'], 'AMBIGUOUS_DATE_ORDER', 'DD/MM/YYYY', '2020-04-09T00'],
    [['13/04/2020', '04/13/2020'], 'AMBIGUOUS_DATE_ORDER', 'MM/DD/YYYY', '2020-04-13T00'],
    [['24-07-25 21:30:41'], 'AMBIGUOUS_DATE_ORDER', 'YY-MM-DD', '2024-07-25T21'],
    [['20200409', '20200231'], 'AMBIGUOUS_TIME', 'YYYYMMDD', '2020-04-09T00'],
    [['20200409'], 'AMBIGUOUS_TIME', 'seconds', '1970-08-22T19'],
    [['25042020'], 'AMBIGUOUS_TIME', 'DDMMYYYY', '2020-04-25T00'],
    [['202004091300'], 'AMBIGUOUS_TIME', 'YYYYMMDD', '2020-04-09T13'],
    [['20200409130000'], 'AMBIGUOUS_TIME', 'YYYYMMDD', '2020-04-09T13'],
    [['43930.5'], 'AMBIGUOUS_TIME', 'seconds', '1970-01-01T12'],
  ];
  for (const [times, code, dateFormat, hour] of doubts) {
    it(`is in doubt for ${times.join(' and ')}, until it is given as ${dateFormat}`, async () => {
      const fault = await faultOf(ledgerWith('time', times));
      expect(fault).to.include({ code, line: 2 });
      expect(fault.remedy).to.contain(`--date-format ${dateFormat}`);
      expect((await timesOf(times, { dateFormat, skip: true }))[0]).to.contain(hour);
    });
  }

  it('takes one epoch time that looks like a date for what the others are', async () => {
    expect((await timesOf(['20200409', '20200459', '20200499']))[0]).to.match(/^1970-/);
  });

  it('is not guessed again after the sample', async () => {
    for (const first of ['25/12/2020', '1568984400']) {
      expect(await codeOf([first, '12/25/2020'], { sampled: 1 })).to.equal('ROW_DATE_FORMAT');
    }
    expect(await codeOf(['25/12/2020', '24-07-25'], { sampled: 1 })).to.equal('ROW_DATE_FORMAT');
  });

  it('may have a time part, and must be a pattern or a unit', async () => {
    const dateFormat = 'MM.DD.YYYY HH:mm:ss';
    expect(await timesOf(['09.04.2020'], { dateFormat })).to.eql(['2020-09-04T00:00:00.000Z']);
    for (const dateFormat of ['', 'iso', 'DD/MM', 'YYYY-DD-MM', 'DD/DD/YYYY', 'constructor']) {
      expect(await codeOf(['1'], { dateFormat })).to.equal('USAGE_DATE_FORMAT');
    }
  });
});

describe('columns of dates and of times that both hold the whole time', () => {
  it('are read as one, in the rows where they agree', async () => {
    const rowOf = (date, clock = date) => `${date},${clock},DEPOSIT,BTC,1\n`;
    const [first, second] = ['2023-06-30T23:59:59', '2023-06-29T10:00:00'];
    const text = `date,time,type,token,amount\n${rowOf(first)}${rowOf(second, first)}${rowOf(second)}`;
    const { times, rejects } = await read(text, { skip: true });
    expect(times).to.eql([`${second}.000Z`, `${first}.000Z`]);
    expect(rejects.map(({ line }) => line)).to.eql([3]);
  });
});
