import { expect } from 'chai';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { addDays, loadZone, periodAt } from '@ledgerfold/calendar';

const utc = (text) => Date.parse(`${text}Z`);
const HOUR = 3_600_000;

describe('loadZone', () => {
  it('is UTC by default, whatever the machine has', async () => {
    const zone = await loadZone();
    expect([zone.name, zone.startOfDay('2020-07-01')]).to.eql(['UTC', utc('2020-07-01T00:00')]);
  });

  for (const [name, hours] of Object.entries({ '+05:30': 5.5, '-0800': -8, 'UTC+2': 2, utc: 0 })) {
    it(`takes the offset ${name}`, async () => {
      expect((await loadZone(name)).fromWallClock(hours * HOUR)).to.equal(0);
    });
  }

  for (const name of ['local', 'system', 'default', '', 'Mars/Olympus', 'BST', 'IST', '+24:00']) {
    it(`refuses "${name}"`, async () => {
      expect(await loadZone(name).catch(({ code }) => code)).to.equal('USAGE_TIME_ZONE');
    });
  }
});

describe('a zone', () => {
  it('reads a skipped time as if clocks had not changed, and a repeated one as the first', async () => {
    const { fromWallClock } = await loadZone('Europe/Berlin');
    expect(fromWallClock(utc('2021-03-28T02:30'))).to.equal(utc('2021-03-28T01:30'));
    expect(fromWallClock(utc('2021-03-28T03:00'))).to.equal(utc('2021-03-28T01:00'));
    expect(fromWallClock(utc('2021-10-31T02:30'))).to.equal(utc('2021-10-31T00:30'));
    expect(fromWallClock(utc('2021-10-31T03:00'))).to.equal(utc('2021-10-31T02:00'));
  });

  it('starts a day that has no midnight when its clocks change', async () => {
    const zone = await loadZone('America/Sao_Paulo');
    expect(zone.startOfDay('2018-11-04')).to.equal(utc('2018-11-04T03:00'));
    expect(zone.dayOf(utc('2018-11-04T03:00') - 1)).to.equal('2018-11-03');
  });

  it('gives a day that was skipped no instant', async () => {
    const zone = await loadZone('Pacific/Apia');
    expect(zone.startOfDay('2011-12-30')).to.equal(zone.startOfDay('2011-12-31'));
    expect(zone.dayOf(zone.startOfDay('2011-12-30'))).to.equal('2011-12-31');
  });

  it('keeps to the new day when clocks go back over midnight', async () => {
    const zone = await loadZone('America/St_Johns');
    expect(zone.dayOf(utc('2006-10-29T02:45'))).to.equal('2006-10-29');
  });

  it('agrees with luxon on what clocks show', async () => {
    for (const name of ['America/New_York', 'Australia/Lord_Howe', 'Africa/Casablanca']) {
      const zone = await loadZone(name);
      const shown = (instant) =>
        instant + DateTime.fromMillis(instant, { zone: name }).offset * 6e4;
      const property = fc.property(fc.integer({ min: 0, max: 2e12 }), (instant) => {
        expect(shown(zone.fromWallClock(shown(instant)))).to.equal(shown(instant));
      });
      fc.assert(property, { seed: 1, numRuns: 200 });
    }
  });
});

describe('periodAt', () => {
  it('gives the month of the zone', async () => {
    expect(periodAt(utc('2021-02-28T23:30'), 'month', await loadZone('Europe/Berlin'))).to.eql({
      lastDay: '2021-03-31',
      start: utc('2021-02-28T23:00'),
      end: utc('2021-03-31T22:00'),
    });
  });

  const hardDays = [
    ['America/Sao_Paulo', '2018-11-04'],
    ['America/Sao_Paulo', '2018-02-18'],
    ['America/Havana', '2020-11-01'],
    ['America/St_Johns', '2009-11-01'],
    ['America/Toronto', '1919-03-31'],
    ['Pacific/Apia', '2011-12-30'],
    ['America/Juneau', '1867-10-19'],
    ['Pacific/Kiritimati', '9999-12-31'],
    ['America/Los_Angeles', '0001-01-01'],
  ];
  for (const [name, day] of hardDays) {
    it(`leaves no gap and no overlap around ${day} in ${name}`, async () => {
      const zone = await loadZone(name);
      for (let quarter = -150; quarter < 200; quarter++) {
        const instant = utc(`${day}T00:00`) + (quarter * HOUR) / 4;
        for (const every of ['day', 'month', 'year']) {
          const { start, end, lastDay } = periodAt(instant, every, zone);
          expect(instant).to.be.within(start, end - 1);
          expect(periodAt(end, every, zone).start).to.equal(end);
          expect(zone.startOfDay(addDays(lastDay, 1))).to.equal(end);
        }
      }
    });
  }
});
