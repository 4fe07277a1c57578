import { expect } from 'chai';
import fc from 'fast-check';
import { faultOf, ledgerWith, read } from './support.js';

const dated = (...times) => ledgerWith('time', times);
const timesOf = async (times, options) => (await read(dated(...times), options)).times;
const timeOf = async (time, options) => (await timesOf([time], options))[0].slice(0, 16);
const daysOf = async (times, options) =>
  (await timesOf(times, options)).map((time) => time.slice(0, 10));

describe('times as programs and locales write them', () => {
  const forms = {
    '2023-02-14T08:00': [
      'Tue Feb 14 2023 09:00:00 GMT+0100 (Central European Standard Time)',
      'Tue Feb 14 2023 09:00:00 GMT+0100 (Центральная Европа, стандартное время)',
      'Tue Feb 14 2023 02:00:00 GMT-0600 (Central Standard Time (Mexico))',
      'Tue Feb 14 2023 17:00:00 GMT+0900 (日本標準時)',
      ...[
        'Tue Feb 14 09:00:00 CET 2023',
        'Tue Feb 14 08:00:00 2023',
        'Di 14. Feb 09:00:00 CET 2023',
      ],
      ...['Tue Feb 14 11:00:00 +03 2023', 'Tue Feb 14 09:00:00 2023 +0100'],
      ...['Tue 14 Feb 2023 12:00:00 AM PST', 'Tue Feb 14 03:00:00 AM EST 2023'],
      ...['2023-02-14 09:00:00 +0100 CET', '2023-02-14T09:00+01:00[Europe/Paris]'],
      ...[
        '2023-02-14T08:00Z+00',
        '2023-02-14 09:00 (CET)',
        '2023-02-14 09:00 (UTC+1)',
        '2023-02-14 03:00 UTC\u22125',
      ],
      ...['14 févr. 2023 à 08:00', '14 FEVR. 2023 08h00', '14.02.2023 08:00 Uhr', '14FEB2023 8 AM'],
      ...['2023. 02. 14. 8:00', '14/2/2023 8:00:00 a.\u00a0m.', '2/14/23, 8:00\u202fAM'],
      ...['mar, 14 feb 2023 8:00', 'mar. 14 févr. 2023 8:00', '\u200e2/\u200e14/\u200e2023 8:00'],
    ],
    '2021-03-07T16:05': [
      ...['Mar. 07, 2021, 04:05 PM', 'March 7th, 2021 at 4:05 PM', '7th of March 2021 4:05 p.m.'],
      ...['Sun Mar  7 16:05:00 UTC 2021', '07-Mar-21 16:05', '7. Mrz 21 16.05', '7-mar.-21 16:05'],
    ],
    '2023-03-01T00:00': [
      ...['2023.03.01.', '1. März 2023', '1. Ma\u0308rz 2023', '1er mars 2023', '01. 03. 2023.'],
      ...['1.º de marzo de 2023', '1 marca 2023 r.', '2023-03-01 UTC', '2023-03-01 WET'],
    ],
    '2023-02-28T23:00': ['2023-03-01 CET'],
  };
  for (const [instant, texts] of Object.entries(forms)) {
    it(`reads each spelling of ${instant}`, async () => {
      for (const text of texts) expect(await timeOf(text), text).to.equal(instant);
    });
  }

  it('refuses a word that it does not know, and a time that was cut off', async () => {
    const words = ['14 Foo 2023', 'Total 14 Mar 2023', '14 Mar 2023 about 9:00', '31 Februar 2023'];
    const misplaced = ['2023-03-14 CET 9:00', 'CET 2023-03-14 9:00', '2023-03-14 PM 4:05'];
    const cut = ['2023-03-14T', '2023-03-14 9', '2023-03-14 9:00 p.', 'Tue Feb 14 09:00:00 CET'];
    for (const text of [...words, ...misplaced, ...cut, '2023-03-14 9:00 CET+1', 'Mar May 2023']) {
      expect((await faultOf(dated(text))).code, text).to.equal('ROW_BAD_TIME');
    }
    expect((await faultOf(dated('3. M\ufffdrz 2023'))).remedy).to.contain('--encoding');
    expect((await faultOf(dated('2023-07-14 9:00 CES'))).code).to.equal('ROW_BAD_ZONE');
  });

  const locales =
    'en-US en-GB en-CA en-IN de de-AT fr fr-CA es es-MX es-CO pt pt-PT it nl sv da nb fi is et lt ' +
    'pl cs sk sl hr sr sr-Latn hu ro bg ru uk el tr ca';
  const styles = [
    { dateStyle: 'full', timeStyle: 'medium' },
    { dateStyle: 'long', timeStyle: 'long' },
    { dateStyle: 'medium', timeStyle: 'medium' },
  ];
  const instant = fc.integer({ min: 0, max: 2_000_000_000 }).map((seconds) => seconds * 1000);
  for (const [seed, locale] of locales.split(' ').entries()) {
    it(`reads what Intl writes for ${locale}`, async () => {
      const instants = fc.sample(fc.noBias(instant), { seed, numRuns: 60 });
      const expected = instants.map((time) => new Date(time).toISOString()).sort();
      for (const style of styles) {
        const { format } = new Intl.DateTimeFormat(locale, { ...style, timeZone: 'UTC' });
        expect(await timesOf(instants.map(format)), format(0)).to.eql(expected);
      }
    });
  }
});

describe('a month whose name depends on the language', () => {
  it('is settled by the other names, or by the flag', async () => {
    expect((await daysOf(['5 lip 2023', '5 sie 2023']))[0]).to.equal('2023-07-05');
    expect((await daysOf(['5. lip 2023.', '5. kol 2023.']))[0]).to.equal('2023-06-05');
    expect((await daysOf(['31-lip-22', '31-lip-23', '01-sie-23']))[0]).to.equal('2022-07-31');
    expect(await daysOf(['5 listopada 2023'], { dateFormat: 'croatian' })).to.eql(['2023-10-05']);
    expect(await daysOf(['5 listopada 2023'], { dateFormat: 'Polish' })).to.eql(['2023-11-05']);
  });

  it('is never guessed', async () => {
    for (const times of [
      ['5 listopad 2023'],
      ['5 lis 2023', '5 srp 2023'],
      ['5 lip 2023', '5 sie 2023', '5 kol 2023'],
      ['5 lip 2023', '5 mar 2023'],
    ]) {
      const fault = await faultOf(dated(...times));
      expect(fault, times.join()).to.include({ code: 'ROW_DATE_FORMAT', line: 2 });
      expect(fault.remedy).to.contain('--date-format croatian');
    }
  });

  it('makes a bad row of a later name from a rival language', async () => {
    const fault = await faultOf(dated('5 sie 2023', '5 kol 2023'), { sampled: 1 });
    expect(fault).to.include({ code: 'ROW_DATE_FORMAT', line: 3 });
  });
});

describe('a year of two digits', () => {
  it('comes last beside the name of a month, unless the dates show otherwise', async () => {
    expect((await daysOf(['02-Apr-23', '14-Mar-23', '20-May-23']))[0]).to.equal('2023-03-14');
    expect((await daysOf(['14-Mar-23', '99-Mar-14', '98-Mar-14'])).at(-1)).to.equal('2014-03-23');
    const byYear = dated('23-Mar-14', '23-Mar-15', '23-Apr-02', '24-Jan-01');
    expect((await faultOf(byYear)).code).to.equal('AMBIGUOUS_DATE_ORDER');
  });

  it('is in doubt before a final dot, and other dots show no order', async () => {
    for (const time of ['23.01.17.', '23. jan. 17.', 'Tue. 3/7/2023', '03 07 2023 4:05 p.m.']) {
      expect((await faultOf(dated(time))).code, time).to.equal('AMBIGUOUS_DATE_ORDER');
    }
  });
});

describe('the abbreviation of a zone', () => {
  const meanings = [
    ['2023-07-01 12:00 CEST', undefined, '10:00'],
    ['2023-07-01 12:00 SAST', undefined, '10:00'],
    ['2023-01-01 12:00 SEČ', undefined, '11:00'],
    ['2023-07-01 12:00 pdt', 'Europe/Berlin', '19:00'],
    ['2023-01-01 12:00 PST', 'Asia/Singapore', '20:00'],
    ['2023-01-01 12:00 PST', 'Asia/Manila', '04:00'],
    ['2023-07-01 12:00 BST', 'Europe/London', '11:00'],
    ['2023-07-01 12:00 BST', 'Asia/Dhaka', '06:00'],
    ['2023-07-01 12:00 IST', 'Asia/Kolkata', '06:30'],
    ['2023-07-01 12:00 IST', 'Europe/Dublin', '11:00'],
    ['2023-01-01 12:00 IST', '+02:00', '10:00'],
    ['2023-01-01 12:00 CST', 'America/Chicago', '18:00'],
    ['2023-01-01 12:00 CST', 'Asia/Shanghai', '04:00'],
    ['2023-07-01 12:00 CDT', 'America/Havana', '16:00'],
    ['2023-07-01 12:00 CET', 'Europe/Paris', '10:00'],
    ['2023-07-01 12:00 CET', 'Africa/Algiers', '11:00'],
    ['2023-07-01 12:00 WET', '+00:00', '12:00'],
    ['2023-10-29 02:30 CET', 'Europe/Paris', '01:30'],
    ['2023-03-26 01:59 CET', undefined, '00:59'],
    ['1990-10-01 12:00 EET', undefined, '10:00'],
    ['2013-07-01 12:00 MSK', undefined, '08:00'],
    ['2015-07-01 12:00 MSK', undefined, '09:00'],
  ];
  it('has its usual meaning, or the one that --tz gives it', async () => {
    for (const [time, timeZone, clock] of meanings) {
      expect((await timeOf(time, { timeZone })).slice(11), `${time} ${timeZone}`).to.equal(clock);
    }
  });

  it('asks for --tz where it has several', async () => {
    for (const [time, timeZone] of [
      ['2023-07-01 12:00 IST'],
      ['2023-07-01 12:00 BST'],
      ['2023-07-01 12:00 IST', 'Europe/Berlin'],
      ['2023-01-01 12:00 CST', 'America/New_York'],
      ['2023-03-26 02:00 CET'],
      ['2023-07-01 12:00 WET'],
      ['2023-07-01 12:00 EET', 'Europe/Berlin'],
    ]) {
      const { code, remedy } = await faultOf(dated(time), { timeZone });
      expect(`${code} ${remedy}`, time).to.match(/^ROW_BAD_ZONE .*--tz /);
    }
  });

  it("holds against the row's column of zones", async () => {
    const text = 'date,tz,type,coin,amount\n2023-07-01 12:00 CEST,Mars,DEPOSIT,BTC,1\n';
    expect((await read(text)).times).to.eql(['2023-07-01T10:00:00.000Z']);
  });
});

describe('a zone under a header in another language', () => {
  it('is read from its column, and is unclear as an abbreviation in a name', async () => {
    const row = 'Einzahlung,BTC,1,2023-07-01 12:00';
    const { times } = await read(`Typ,Token,Menge,Datum,Zeitzone\n${row},Europe/Berlin\n`);
    expect(times).to.eql(['2023-07-01T10:00:00.000Z']);
    expect((await faultOf(`Typ,Token,Menge,Datum (MEZ)\n${row}\n`)).code).to.equal(
      'AMBIGUOUS_ZONE',
    );
  });
});
