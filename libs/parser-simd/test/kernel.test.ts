import { Decimal } from '@ledgerfold/core';
import { createSimdParser } from '@ledgerfold/parser-simd';
import { expect } from 'chai';

const DAY = 86_400_000;
const EVERYTHING = { before: Infinity, wants: () => true };
const SIGNS = { in: [1], out: [-1], note: 'none' };

/** Reads `PackedSums` as their documentation says. */
function unpack({ periods, keys, scales, width, cells }) {
  const bytes = Buffer.from(cells, 'base64');
  return repeated(bytes.length / 8 / width, (nth) => {
    const cell = bytes.subarray(8 * width * nth);
    const integers = repeated(width, (at) => cell.readBigInt64LE(8 * at));
    const [rows, , period, key] = repeated(4, (at) => cell.readInt32LE(8 * scales.length + 4 * at));
    const parts = scales.map((scale, at) => new Decimal(integers[at], scale));
    const sum = String(parts.reduce((total, part) => total.plus(part)));
    const ranges = integers.slice(scales.length + 2);
    return { period: periods[period], key: keys[key], rows, sum, ranges };
  });
}

/** Reads rows of epoch seconds, a word for the sign, a key and an amount. It knows nothing of money. */
function kernelFor(changes = {}, parser = createSimdParser(undefined, { compileAfter: 0 })) {
  const keys = [''];
  const codes = new Map();
  const asked = [];
  const keyOf = ([text]) => {
    asked.push(text);
    if (!codes.has(text)) codes.set(text, keys.push(text) - 1);
    return codes.get(text);
  };
  const leg = {
    key: { columns: [2], meaningOf: keyOf },
    signs: { columns: [1], meaningOf: ([text]) => SIGNS[text] ?? 'decline' },
    amounts: [{ column: 3, signed: true, mayBeEmpty: false }],
    optional: true,
  };
  const patternOf = ([text]) =>
    /^\d{1,11}$/.test(text) ? { digits: 'e'.repeat(text.length), origin: 0 } : undefined;
  const plan = {
    ...{ width: 4, decimalMark: '.', time: { columns: [0], patternOf }, filters: [] },
    ...{ legs: [leg], keys, grouping: EVERYTHING, ...changes },
  };
  let running;
  return {
    asked,
    run(rows) {
      const bytes = Buffer.isBuffer(rows) ? rows : Buffer.from(`${rows.join('\n')}\n`);
      const { sums, ...result } = parser.parse(bytes, 1)[0].runKernel(plan);
      running = sums;
      return result;
    },
    drain() {
      const { sums, ...bounds } = running.drain();
      return { sums: sums.flatMap(unpack), ...bounds };
    },
    totals() {
      const totals = {};
      for (const { period, key, sum } of this.drain().sums) {
        const name = `${period} ${key}`.trim();
        totals[name] = String(Decimal.from(sum).plus(Decimal.from(totals[name] ?? '0')));
      }
      return totals;
    },
  };
}

const repeated = (count, rowAt) => Array.from({ length: count }, (_, at) => rowAt(at));

describe('the kernel', () => {
  it('asks once for each spelling, and a word may mean no posting', () => {
    const kernel = kernelFor();
    const rows = ['1,in,a,1.5', '2,in,"a",2', '3,note,a,7', '4,out,b,-.25', '5,in,a,'];
    expect(kernel.run([...rows, ...rows])).to.deep.equal({ declined: [], leftOut: 4 });
    expect(kernel.asked).to.deep.equal(['a', 'a', 'b']);
    expect(kernel.totals()).to.deep.equal({ a: '7', b: '0.5' });
  });

  it('declines a row whole, and goes on with the next', () => {
    const kernel = kernelFor();
    const amounts = ['1e3', '1.2.3', '1/5', '1,5', '.', '-', '--1', '1:', '"1"2', '9'.repeat(49)];
    const bad = [...amounts.map((amount) => `1,in,a,${amount}`), 'x,in,a,1', '1,up,a,1', '1,in,a'];
    const { declined } = kernel.run(bad.flatMap((row) => [row, '7,in,a,1']));
    expect(declined).to.deep.equal(bad.map((_, at) => 2 * at));
    expect(kernel.drain()).to.deep.equal({
      sums: [{ period: '', key: 'a', rows: bad.length, sum: `${bad.length}`, ranges: [] }],
      earliest: 7000,
      latest: 7000,
    });
  });

  it('declines a short row, though line breaks follow where its fields would end', () => {
    const kernel = kernelFor({ width: 6 });
    const rows = ['1,in,a,1,,\r', '1,in,a,1,\r', '1,in,a,1\n\n', '1,in,a,1,,'];
    expect(kernel.run(rows).declined).to.deep.equal([1, 2]);
  });

  it('counts the long fields after those that it reads, however rows end', () => {
    const rowOf = (rest) => ['1,in,a,1', ...rest].join();
    const hash = 'f'.repeat(66);
    const whole = [
      [hash, 'x', ''],
      ['', '', ''],
      [hash.repeat(9), '"x,\ny"', 'z'],
    ];
    const others = [[hash, 'x'], [hash], [], [hash, 'x', 'y', '']];
    for (const ending of ['\n', '\r\n', '\r', '\n\n', '\r\n\r\n', '\r\r\n', '\n\r']) {
      const kernel = kernelFor({ width: 7 });
      kernel.run([rowOf(whole[0])]);
      const text = [...whole, ...others, whole[0]].map((rest) => rowOf(rest) + ending).join('');
      expect(kernel.run(Buffer.from(text)).declined, JSON.stringify(ending)).to.eql([3, 4, 5, 6]);
      expect(kernel.totals()).to.eql({ a: '5' });
    }
  });

  it('takes a row that leaves off fields, as far as the plan allows', () => {
    const kernel = kernelFor({ width: 7, leastWidth: 5 });
    const ends = ['', ',', ',x,y', ',,,', ',,,,', '\r', ',\r', '\n\n', ',"\n"', ',x'];
    expect(kernel.run(ends.map((end) => `1,in,a,1${end}`)).declined).to.deep.equal([0, 4, 5, 7]);
    expect(kernel.totals()).to.deep.equal({ a: '6' });
  });

  it('declines a time of NULs in the first row that it reads', () => {
    const row = `${'\0'.repeat(200)},in,a,1`;
    expect(kernelFor().run([row, row, '1,in,a,1']).declined).to.deep.equal([0, 1]);
  });

  it('takes every length of amount that it has lanes for', () => {
    const kernel = kernelFor();
    const digits = '987654321987654321987654';
    const amounts = repeated(
      23 * 25,
      (at) => `${digits.slice(0, 1 + (at % 23))}.${digits.slice(0, Math.floor(at / 23))}`,
    );
    expect(kernel.run(amounts.map((amount, at) => `1,in,${at},${amount}`)).declined).to.deep.equal(
      [],
    );
    expect(Object.values(kernel.totals())).to.deep.equal(
      amounts.map((amount) => String(Decimal.from(amount))),
    );
  });

  for (const [word, amount, blocks] of [
    ['in', '9999999.99999999', 2200],
    ['out', `${'9'.repeat(23)}.${'9'.repeat(24)}`, 30],
  ]) {
    // The first takes its lanes past 2^53.
    it(`sums ${amount} exactly, block after block`, () => {
      const kernel = kernelFor();
      const row = `1,${word},a,${amount}\n`;
      const rows = Math.floor(2 ** 20 / row.length);
      const block = Buffer.from(row.repeat(rows));
      for (let count = 0; count < blocks; count++)
        expect(kernel.run(block).declined).to.have.length(0);
      const total = Decimal.from(amount).times(new Decimal(BigInt(SIGNS[word][0] * rows * blocks)));
      expect(kernel.totals()).to.deep.equal({ a: String(total) });
    });
  }

  it('compiles again once many rows have changed, and keeps its sums', () => {
    const kernel = kernelFor();
    const key = 'a key that needs more than one vector';
    const later = repeated(200, () => `1,in,${key},"-123456789.000000001"`);
    expect(kernel.run(repeated(200, () => '1,in,a,1')).declined).to.have.length(0);
    expect(kernel.run(later.slice(0, 10)).declined).to.have.length(10);
    const mixed = ['1,in,a,1', '1,note,a,1', '1,in,"a"b,1', ...later];
    expect(kernel.run(mixed)).to.deep.equal({ declined: [2], leftOut: 1 });
    expect(kernel.totals()).to.deep.equal({ a: '201', [key]: '-24691357800.0000002' });
  });

  it('reads past a field of any length that it was not compiled for', () => {
    const kernel = kernelFor({ width: 5 });
    kernel.run(['1,in,a,1,']);
    const notes = repeated(300, (length) => 'x'.repeat(length));
    expect(kernel.run(notes.map((note) => `1,in,a,1,${note}`)).declined).to.deep.equal([]);
    expect(kernel.run(notes.map((note) => `1,in,a,1,${note},`)).declined).to.have.length(300);
    expect(kernel.totals()).to.deep.equal({ a: '301' });
  });

  it('stays right with more spellings than its tables hold', () => {
    const kernel = kernelFor();
    for (let block = 0; block < 12; block++) {
      const rows = repeated(20_000, (at) => `1,in,${(block * 20_000 + at) % 120_000},1`);
      expect(kernel.run(rows).declined).to.have.length(0);
    }
    const totals = Object.values(kernel.totals());
    expect([totals.length, new Set(totals)]).to.deep.equal([120_000, new Set(['2'])]);
  });

  it('keeps more periods apart than it has room for, in any order', () => {
    const periodAt = (time) => {
      const day = Math.floor(time / DAY);
      return { label: String(day), start: day * DAY, end: (day + 1) * DAY };
    };
    const kernel = kernelFor({ grouping: { ...EVERYTHING, before: 69_999.5 * DAY, periodAt } });
    const days = repeated(70_001, (at) => (at * 7919) % 70_001);
    for (const second of [0, 86_399]) {
      for (let first = 0; first < days.length; first += 30_000) {
        kernel.run(
          days.slice(first, first + 30_000).map((day) => `${day * 86_400 + second},in,a,${day}`),
        );
      }
    }
    const due = repeated(70_000, (day) => [`${day} a`, String(day === 69_999 ? day : 2 * day)]);
    expect(kernel.totals()).to.deep.equal(Object.fromEntries(due));
  });

  it('groups rows by their own texts, with the least and the most amount of each', () => {
    const group = { by: [2, 1], keyOf: String, amounts: [3], keepsRange: true };
    const kernel = kernelFor({ time: undefined, legs: [], grouping: undefined, group });
    expect(kernel.run(['1,in,b,4', '1,,"a,""",-7', '1,,"a,""",x', '1,in,c,']).declined).to.eql([2]);
    kernel.run(['1,,"a,""",2.5', '1,in,b,3']);
    const found = kernel
      .drain()
      .sums.map(({ key, rows, sum, ranges }) => [key, rows, sum, ...ranges]);
    expect(found.slice(0, 2)).to.deep.equal([
      ['b,in', 2, '7', 300_000_000n, 400_000_000n],
      ['a,",', 2, '-4.5', -700_000_000n, 250_000_000n],
    ]);
    expect(found[2].slice(0, 3)).to.eql(['c,in', 1, '0']);
  });

  it('keeps the sums of plans that share a parser apart', () => {
    const parser = createSimdParser(undefined, { compileAfter: 0 });
    const kernels = [
      {},
      { grouping: undefined },
      { grouping: { ...EVERYTHING, before: 2000 } },
    ].map((changes) => kernelFor(changes, parser));
    for (const kernel of [...kernels, ...kernels]) kernel.run(['1,in,a,1', '2,in,b,10']);
    expect([kernels[0].totals(), kernels[2].totals()]).to.deep.equal([
      { a: '2', b: '20' },
      { a: '2' },
    ]);
  });

  it('compiles nothing for a tiny input', () => {
    const [rows] = createSimdParser().parse(Buffer.from('1,in,a,1\n'), 1);
    expect([rows.runKernel({}), rows.row(0)]).to.deep.equal([undefined, ['1', 'in', 'a', '1']]);
  });
});
