import { appendFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEFAULT_ROWS, generateLedger, readTotals, SHAPES } from '@ledgerfold/generator';
import { expect } from 'chai';

const ROWS = 35_000;
const FIELD = /(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\r?\n)/gy;

function recordsOf(text) {
  const rows = [[]];
  for (const [, quoted, bare, end] of text.matchAll(FIELD)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (end !== ',') rows.push([]);
  }
  const [header, ...body] = rows.slice(0, -1);
  expect(body.filter((row) => row.length !== header.length)).to.eql([]);
  return body.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
}

function unitsOf(decimal) {
  const [whole, fraction = ''] = decimal.split('.');
  return BigInt(whole + fraction.padEnd(18, '0'));
}

function secondsOf({ timestamp }) {
  return timestamp.includes('T') ? Date.parse(timestamp) / 1000 : Number(timestamp);
}

function expectSums({ rows, balances }, records) {
  const sums = {};
  for (const { token, amount, transaction_type } of records) {
    const sign = { DEPOSIT: 1n, WITHDRAWAL: -1n }[transaction_type];
    sums[token] = (sums[token] ?? 0n) + sign * unitsOf(amount);
  }
  const claimed = Object.entries(balances).map(([token, text]) => [token, unitsOf(text)]);
  expect(Object.fromEntries(claimed)).to.eql(sums);
  expect(rows).to.equal(records.length);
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
    const share = (test) => records.filter(test).length / records.length;
    const times = records.map(secondsOf);
    expect(text).to.match(
      /^timestamp,transaction_type,token,amount\n(\d{10},\w+,\w+,0\.\d{6}\n)+$/,
    );
    expect(times).to.eql(times.toSorted((a, b) => b - a));
    expect((times[0] - times.at(-1)) / times.length).to.be.closeTo(50, 0.1);
    expect(share((row) => row.transaction_type === 'DEPOSIT')).to.be.closeTo(0.6, 0.02);
    expect(share((row) => row.token === 'BTC')).to.be.closeTo(0.4, 0.02);
    expect(share((row) => row.token === 'ETH')).to.be.closeTo(0.3, 0.02);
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
