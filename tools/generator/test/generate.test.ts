import { createHash } from 'node:crypto';
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  DEFAULT_ROWS,
  generateLedger,
  layoutPathOf,
  readTotals,
  SHAPES,
} from '@ledgerfold/generator';
import { expect } from 'chai';
import { changesOf, recordsOf, secondsOf, unitsOf } from './naive-reader.js';

const ROWS = 35_000;

function expectSums({ rows, balances }, records) {
  const sums = {};
  for (const [token, units] of records.flatMap(changesOf)) {
    sums[token] = (sums[token] ?? 0n) + units;
  }
  const claimed = Object.entries(balances).map(([token, text]) => [token, unitsOf(text)]);
  expect(Object.fromEntries(claimed)).to.eql(sums);
  expect(rows).to.equal(records.length);
}

function share(records, test) {
  return records.filter(test).length / records.length;
}

describe('generateLedger', () => {
  const folder = mkdtempSync(join(tmpdir(), 'generator-'));
  const path = join(folder, 'ledger.csv');
  after(() => rmSync(folder, { recursive: true }));

  function generate(options) {
    const totals = generateLedger(path, options);
    const text = readFileSync(path, 'utf8');
    return { totals, text, records: recordsOf(text) };
  }

  for (const shape of SHAPES) {
    it(`totals a ${shape} ledger as a naive reader does`, () => {
      const { totals, records } = generate({ shape, rows: ROWS, seed: 7 });
      const cutOff = Date.parse(totals.before.day) / 1000;
      const earlier = records.filter((record) => secondsOf(record) < cutOff);
      expectSums(totals, records);
      expectSums(totals.before, earlier);
      expect(records).to.have.length(ROWS);
      expect(earlier.length / ROWS).to.be.closeTo(0.5, 0.05);
      expect((totals.bytes / ROWS) * DEFAULT_ROWS[shape]).to.be.closeTo(1e9, 0.06e9);
      expect(readTotals(path)).to.eql(totals);
    });
  }

  it('writes plain rows newest first, 50 s apart, in the stated shares', () => {
    const { text, records } = generate({ rows: 10_000 });
    const times = records.map(secondsOf);
    expect(text).to.match(
      /^timestamp,transaction_type,token,amount\n(\d{10},\w+,\w+,0\.\d{6}\n)+$/,
    );
    expect(times).to.eql(times.toSorted((a, b) => b - a));
    expect((times[0] - times.at(-1)) / times.length).to.be.closeTo(50, 0.1);
    expect(share(records, (row) => row.transaction_type === 'DEPOSIT')).to.be.closeTo(0.6, 0.02);
    expect(share(records, (row) => row.token === 'BTC')).to.be.closeTo(0.4, 0.02);
    expect(share(records, (row) => row.token === 'ETH')).to.be.closeTo(0.3, 0.02);
  });

  it('gives each other shape its own difficulty', () => {
    const sample = (shape) => generate({ shape, rows: 2000 });
    expect(sample('quoted').text).to.match(/^(("[\w.]+",){3}"[\w.]+"\r\n)+$/);
    expect(sample('wei').text).to.match(/amount\n([\d-]{10}T[\d:]{8}Z,\w+,\w+,\d+\.\d{18}\n)+$/);

    const { records } = sample('tokens');
    expect(new Set(records.map((row) => row.token.length)).size).to.equal(11);
    expect(new Set(records.map((row) => row.amount.replace(/\d/g, '9'))).size).to.equal(5 * 8);

    const notes = sample('wide').records.map((row) => row.note);
    expect(notes.join(' ')).to.include('"').and.include('€');
    expect(notes.join(' ')).to.match(/\n(\w+,){2}.*DEPOSIT.*\n/);
  });

  it('writes a Kraken ledger oldest first, with a true running balance', () => {
    const { records } = generate({ shape: 'fees', rows: 5000 });
    const running = {};
    for (const record of records) {
      const [[token, units]] = changesOf(record);
      running[token] = (running[token] ?? 0n) + units;
      expect(unitsOf(record.balance)).to.equal(running[token]);
    }
    const times = records.map(secondsOf);
    expect(times).to.eql(times.toSorted((a, b) => a - b));
    expect(Object.keys(running)).to.have.length(12);
    expect(records.some((row) => row.balance.startsWith('-'))).to.equal(true);
    expect(share(records, (row) => row.fee === '0.0000000000')).to.be.closeTo(0.5, 0.03);
  });

  it('writes the legs of trades in the stated shares, and a layout that names them', () => {
    const { records } = generate({ shape: 'trades', rows: 5000 });
    const { postings } = JSON.parse(readFileSync(layoutPathOf(path, 'trades'), 'utf8'));
    expect(postings.map(({ direction }) => direction)).to.eql(['out', 'in', 'out']);
    [0.8, 0.9, 0.6].forEach((expected, leg) => {
      const { token, amount } = postings[leg];
      expect(share(records, (row) => row[token] && row[amount])).to.be.closeTo(expected, 0.03);
    });
    expect(share(records, (row) => changesOf(row).length === 0)).to.equal(0);
    expect(layoutPathOf(path, 'plain')).to.equal(undefined);
  });

  it('writes European and American dates, separators and decimal marks', () => {
    expect(generate({ shape: 'european', rows: 2000 }).text).to.match(
      /type\r\n(\w+;0,\d{6};\d\d\.\d\d\.\d{4} \d\d:\d\d:\d\d;\w+\r\n)+$/,
    );
    expect(generate({ shape: 'american', rows: 50_000 }).text)
      .to.match(/token\n\w+\t10\/25\/2019 1:\d\d:\d\d AM\t0\.\d{6}\t\w+\n/)
      .and.match(/\t9\/30\/2019 12:\d\d:\d\d PM\t/)
      .and.include('\t10/1/2019 ');
  });

  it('shuffles times, with milliseconds, over ten years', () => {
    const { text, records } = generate({ shape: 'shuffled', rows: 2000 });
    const times = records.map(secondsOf);
    expect(text).to.match(/amount\n([\d-]{10}T[\d:]{8}\.\d{3}Z,\w+,\w+,0\.\d{6}\n)+$/);
    expect(share(times, (time, row) => time < times[row - 1])).to.be.closeTo(0.5, 0.05);
    expect((Math.max(...times) - Math.min(...times)) / 86_400 / 365).to.be.closeTo(10, 0.1);
  });

  it('keeps the bytes that published figures were measured on', () => {
    const digests = {
      plain: '7e07196503a3667b',
      quoted: 'a699bbeea329d4ea',
      tokens: 'b8e7c9d37270bd77',
      wei: 'cb4f1fedd5a28f05',
      wide: '4d9bec3afadb8b40',
    };
    for (const [shape, digest] of Object.entries(digests)) {
      const { text } = generate({ shape, rows: 5000 });
      expect(createHash('sha256').update(text).digest('hex').slice(0, 16), shape).to.equal(digest);
    }
  });

  it('gives the same bytes for the same seed alone', () => {
    const textOf = (seed) => generate({ rows: 100, seed }).text;
    expect(textOf(3)).to.equal(textOf(3)).and.not.equal(textOf(4));
  });

  it('disowns the totals of a file whose size has changed', () => {
    generateLedger(path, { rows: 10 });
    appendFileSync(path, '1,DEPOSIT,BTC,1\n');
    expect(readTotals(path)).to.equal(undefined);
  });

  it('refuses a count that is not a whole number', () => {
    expect(() => generateLedger(path, { rows: 1.5 })).to.throw(RangeError, 'rows');
  });
});
