import { expect } from 'chai';
import { chart } from '../src/report/chart.js';
import { pageOf } from '../src/report/files.js';
import { toMarkdown, toTerminal } from '../src/report/page.js';
import { hasFailure } from '../src/report/report.js';
import { verdictOf } from '../src/report/targets-page.js';

const usage = { processes: 2, cpuSeconds: 0.9, totalPeakBytes: 120e6, largestPeakBytes: 65e6 };

function result(name, role, workers, times, more = { arithmetic: 'exact' }) {
  return { name, role, workers, runs: times.map((seconds) => ({ seconds, usage })), ...more };
}

const setting = {
  day: '2026-01-01',
  command: 'nx run bench:parsers',
  machine: { processor: 'A <fast> one', cores: 2, memoryBytes: 2 ** 33, system: 'Linux' },
  versions: { Node: '20.19.0' },
};

const report = {
  ...setting,
  suite: 'parsers',
  ledger: { shape: 'plain', rows: 30e6, bytes: 1e9, oracle: 'generator' },
  results: [
    result('broken', 'peer', 2, [0.01], { arithmetic: 'exact', failure: 'wrong answer' }),
    result('rounding', 'peer', 1, [50], { arithmetic: 'float' }),
    result('simd', 'product', 1, [0.8]),
    result('simd', 'product', 2, [0.4, 0.5, 0.9]),
    result('bare read', 'floor', 1, [0.25], {}),
  ],
};

describe('the parsers table', () => {
  it('ranks contestants against the fastest right answer', () => {
    const rows = toMarkdown(pageOf(report)).match(/^\|.*/gm).slice(2);
    expect(rows.map((row) => row.split(' | ')[0])).to.eql(
      ['bare read', 'ledgerfold simd', 'ledgerfold simd', 'rounding', 'broken'].map(
        (name) => `| ${name}`,
      ),
    );
    expect(rows[1]).to.equal(
      '| ledgerfold simd | 2 | exact | 3 | 0.500 s | 0.400–0.900 | 1.00× | 1.60× | 2,000 | 60.0 | 0.900 s | 120 MB | 65.0 MB |',
    );
    expect(rows[3]).to.include('| float | 1 | 50.0 s | – | 100× |');
  });

  it('shows a failure with its reason, and without its time', () => {
    const text = toTerminal(pageOf(report));
    expect(text)
      .to.match(/│ broken .* failed │/)
      .and.include('broken ×2 failed: wrong answer');
    expect(text).not.to.include('0.0100');
  });

  it("fails the run for our own fault, not for a peer's", () => {
    const ours = report.results.map((each) => ({ ...each, role: 'product' }));
    expect(hasFailure(report)).to.equal(false);
    expect(hasFailure({ ...report, results: ours })).to.equal(true);
  });
});

describe('the chart', () => {
  const widthsIn = (svg) =>
    Array.from(svg.matchAll(/class="(?:product|peer)" [^>]*width="([\d.]+)"/g), ([, w]) => +w);
  const race = (...times) => ({
    ...report,
    results: times.map((seconds, at) => result(`tool ${at}`, 'peer', 2, [seconds])),
  });

  it('draws the bars of several races to one linear scale, without the slow contestants', () => {
    expect(widthsIn(chart([race(4, 1, 16), race(2, 8)], 15))).to.eql([65, 260, 130, 520]);
  });

  it('marks floats, leaves out failures, and escapes text', () => {
    const svg = chart([report]);
    expect(svg).to.include('rounding (floats)').and.not.include('broken');
    expect(svg).to.include('A &#60;fast&#62; one');
  });

  it('draws a race that has only begun', () => {
    const results = report.results.map((each) => ({ ...each, runs: [] }));
    expect(chart([{ ...report, results }])).not.to.match(/NaN|Infinity|undefined/);
  });
});

describe('the targets table', () => {
  const speed = { label: 'speed', unit: '×', bound: 'at least', must: 8, aim: 10 };

  it('judges a figure against its must and its aim', () => {
    const verdicts = [7.99, 8, 10, null].map((value) => verdictOf({ ...speed, value }));
    expect(verdicts).to.eql(['missed', 'must met, aim missed', 'met', 'failed']);
    const overheads = [25, 26].map((value) => verdictOf({ bound: 'at most', aim: 25, value }));
    expect(overheads).to.eql(['met', 'aim missed']);
  });

  it('lists figures, and says what was skipped', () => {
    const outcomes = [
      { target: 'plain', figures: [{ ...speed, value: 11 }], results: [] },
      { target: 'cluster', figures: [], results: [], skipped: 'no Redis' },
    ];
    expect(toMarkdown(pageOf({ ...setting, suite: 'targets', rows: 10, outcomes })))
      .to.include('| speed | 11.0× | ≥ 8× | ≥ 10× | met |')
      .and.include('cluster: skipped: no Redis');
  });
});
