import { expect } from 'chai';
import { addDays, isDay, lastDayOfPeriod, utcMidnight } from '@ledgerfold/calendar';

describe('days', () => {
  it('knows real dates', () => {
    const real = ['2020-02-29', '2000-02-29', '0001-01-01', '9999-12-31'];
    const unreal = ['2019-02-29', '1900-02-29', '2020-04-31', '2020-13-01', '2020-01-00'];
    const misspelt = ['0000-01-01', '2020-1-1', '2020-01-01T00:00', ' 2020-01-01', ''];
    expect([...real, ...unreal, ...misspelt].filter(isDay)).to.eql(real);
  });

  it('does not take the year 50 for 1950', () => {
    expect(utcMidnight(50, 3, 1)).to.equal(Date.parse('0050-03-01T00:00:00Z'));
  });

  it('adds days across months and years', () => {
    expect(addDays('2020-02-28', 2)).to.equal('2020-03-01');
    expect(addDays('2020-01-01', -1)).to.equal('2019-12-31');
    expect(addDays(addDays('9999-12-31', 1), -1)).to.equal('9999-12-31');
  });

  it('finds the last day of a period', () => {
    expect(lastDayOfPeriod('2020-01-31', 'day')).to.equal('2020-01-31');
    expect(lastDayOfPeriod('2020-01-31', 'month')).to.equal('2020-01-31');
    expect(lastDayOfPeriod('2020-02-10', 'month')).to.equal('2020-02-29');
    expect(lastDayOfPeriod('0099-02-10', 'year')).to.equal('0099-12-31');
  });
});
