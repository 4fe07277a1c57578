import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import { portfolio, writeIndex } from '@ledgerfold/portfolio';
import { fileVersion } from '@ledgerfold/segment-splitter';
import { failureOf, ledgerText, naiveBalances, scratchFolder, SEEDED } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';
import { balancesOf, HEADER, secondsAt } from './support.js';

const write = scratchFolder();

/** A deposit of 1 on each of 300 days from 2019-01-01, newest first. */
const DAILY =
  HEADER +
  Array.from(
    { length: 300 },
    (_, row) => `${secondsAt('2019-01-01') + (299 - row) * 86_400},DEPOSIT,BTC,1\n`,
  ).join('');

async function indexed(text = DAILY, options = {}) {
  const path = write(text);
  utimesSync(path, 1e9, 1e9);
  await writeIndex(path, { segmentSize: 250, ...options });
  return path;
}

function store(path, version, index) {
  const body = `${JSON.stringify(index)}\n`;
  const envelope = { format: 'ledgerfold-index', version, crc32: crc32(body) };
  writeFileSync(`${path}.lfindex`, `${JSON.stringify(envelope)}\n${body}`);
}

async function query(path, options) {
  const notes = [];
  const result = await portfolio(path, {
    before: '2019-02-05',
    onNote: (note) => notes.push(note),
    ...options,
  });
  return { balances: balancesOf(result), rows: result.rows, note: notes.join() };
}

describe('the index', () => {
  it('answers a date query from the rows round its cut-off', async () => {
    const path = await indexed();
    const { note, ...answer } = await query(path);
    expect(answer.balances).to.deep.equal({ BTC: '35' });
    expect(Number(/reading (\d+) of/.exec(note)[1])).to.be.within(1, 550);
    expect(await query(path, { useIndex: false })).to.deep.equal({ ...answer, note: '' });
    expect(readdirSync(dirname(path)).filter((name) => name.endsWith('.tmp'))).to.deep.equal([]);
  });

  it('stays right for a ledger in no order, and with a token filter', async () => {
    const property = fc.asyncProperty(
      ledgerText,
      fc.integer({ min: 10, max: 300 }),
      fc.integer({ min: 2001, max: 2021 }),
      async (text, segmentSize, year) => {
        const path = await indexed(text, { segmentSize });
        const before = `${year}-01-01`;
        const { balances, note } = await query(path, { before });
        expect(note).to.match(/(?<!not )using the index/);
        expect(balances).to.deep.equal(naiveBalances(text, secondsAt(before)));
        const filtered = await Promise.all(
          [true, false].map((useIndex) => query(path, { before, useIndex, tokens: ['btc'] })),
        );
        expect({ ...filtered[0], note: '' }).to.deep.equal({ ...filtered[1], note: '' });
      },
    );
    await fc.assert(property, { ...SEEDED, numRuns: 25 });
  });

  it('is passed over after an edit that keeps the size and the modification time', async () => {
    const path = await indexed();
    writeFileSync(path, DAILY.replace(/1\n$/, '9\n'));
    utimesSync(path, 1e9, 1e9);
    const { balances, note } = await query(path);
    expect(balances).to.deep.equal({ BTC: '43' });
    expect(note).to.include('the ledger has changed');
  });

  it('is passed over when it is damaged, or from a later release', async () => {
    const path = await indexed();
    const whole = readFileSync(`${path}.lfindex`, 'utf8');
    for (const [text, cause] of [
      [whole.replaceAll('"BTC"', '"BTD"'), 'damaged'],
      [whole.slice(0, -9), 'damaged'],
      ['', 'damaged'],
      ['null\n', 'damaged'],
      [whole.replace('"version":2', '"version":3'), 'a later release'],
    ]) {
      writeFileSync(`${path}.lfindex`, text);
      const { balances, note } = await query(path);
      expect(balances).to.deep.equal({ BTC: '35' });
      expect(note).to.include(cause);
    }
  });

  it('is passed over when the reading options differ', async () => {
    const { balances, note } = await query(await indexed(), { dateFormat: 'milliseconds' });
    expect(balances).to.deep.equal({ BTC: '300' });
    expect(note).to.include('other reading options');
  });

  it('hides no bad row', async () => {
    const path = await indexed(DAILY.replace(/1\n$/, 'x\n'), { onError: 'skip' });
    expect((await failureOf(query(path))).fault.line).to.equal(301);
    expect((await query(path, { onError: 'skip' })).rows).to.include({ counted: 34, rejected: 1 });
  });

  it('refuses a file that cannot be read in parts', async () => {
    expect(await failureOf(indexed(gzipSync(DAILY)))).to.include({
      code: 'INDEX_NEEDS_PLAIN_FILE',
    });
  });

  for (const version of [1, 2]) {
    it(`opens in format version ${version}`, async () => {
      const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
      const path = write(fixture(`v${version}.csv`));
      const [envelope, index] = fixture(`v${version}.csv.lfindex`)
        .trim()
        .split('\n')
        .map(JSON.parse);
      // No checkout can keep a file's stamp, so that alone is renewed.
      store(path, envelope.version, { ...index, stamp: fileVersion(path).stamp });
      const { balances, note } = await query(path, { before: '2020-01-01' });
      expect(balances).to.deep.equal({ BTC: '1.25', ETH: '0.000000000000000001' });
      expect(note).to.include('reading 0 of');
    });
  }

  it('of version 1 is passed over if it may have counted a comment, or a token with a tab', async () => {
    const row = '1000000000,DEPOSIT,BTC,1\n';
    for (const [text, token, isUsed] of [
      [HEADER + row, 'BTC', true],
      [HEADER + row, 'B\tTC', false],
      [HEADER + row, '#BTC', false],
      [`id,${HEADER}1,${row}`, 'BTC', false],
    ]) {
      const path = await indexed(text);
      const body = readFileSync(`${path}.lfindex`, 'utf8').split('\n')[1];
      store(path, 1, JSON.parse(body.replace('"BTC"', JSON.stringify(token))));
      const { balances, note } = await query(path);
      expect(balances).to.deep.equal({ BTC: '1' });
      expect(note).to.include(isUsed ? 'reading 0 of' : "an earlier release's rules");
    }
  });
});
