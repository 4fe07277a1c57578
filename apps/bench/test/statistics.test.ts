import { expect } from 'chai';
import { summarise } from '../src/harness/result.js';
import { median } from '../src/harness/statistics.js';

describe('statistics', () => {
  it('takes the median by value, of an odd or an even count', () => {
    expect(median([100, 9, 20])).to.equal(20);
    expect(median([100, 9, 20, 1])).to.equal(14.5);
    expect(median([])).to.be.a('number').and.satisfy(Number.isNaN);
  });

  it('summarises times and CPU by their median, and memory by its worst', () => {
    const usage = (cpuSeconds, peak) => ({
      cpuSeconds,
      totalPeakBytes: 2 * peak,
      largestPeakBytes: peak,
    });
    const runs = [
      { seconds: 3, usage: usage(5, 10) },
      { seconds: 1, usage: usage(1, 40) },
      { seconds: 8 },
    ];
    expect(summarise({ runs })).to.eql({
      seconds: 3,
      fastest: 1,
      slowest: 8,
      cpuSeconds: 3,
      totalPeakBytes: 80,
      largestPeakBytes: 40,
    });
  });
});
