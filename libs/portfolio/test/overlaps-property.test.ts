import { utimesSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { history, portfolio, writeIndex } from '@ledgerfold/portfolio';
import { scratchFolder, SEEDED } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';
import { RowStore } from '../src/overlaps/row-store.js';
import { balancesOf } from './support.js';

const write = scratchFolder();

const layout = {
  version: 2,
  name: 'Trades',
  time: { column: 'time' },
  id: 'ref',
  postings: [
    { token: 'coin', amount: 'change', direction: 'signed' },
    { token: { is: 'EUR' }, amount: 'cost', direction: 'out' },
  ],
};

const DAYS = ['2023-01-31', '2023-02-01', '2023-02-15', '2023-03-01'];

/** Few values, so that rows often agree in some cells. Rows with no id have costs of their own. */
const anyRow = fc
  .record({
    day: fc.constantFrom(...DAYS),
    ref: fc.constantFrom('', 'a', 'b'),
    coin: fc.constantFrom('BTC', 'ETH'),
    change: fc.constantFrom(-2, 3),
  })
  .map((row) => ({ ...row, cost: row.ref ? 5 : 7 }));

/** Each file draws its rows from one list, in any order and any number of times. */
const anyFiles = fc.array(anyRow, { minLength: 1, maxLength: 8 }).chain((rows) =>
  fc.array(
    fc.record({
      rows: fc.array(fc.constantFrom(...rows), { minLength: 1, maxLength: 8 }),
      decimals: fc.constantFrom(0, 2),
      form: fc.constantFrom('plain', 'gzip', 'indexed', 'bad row'),
    }),
    { minLength: 2, maxLength: 4 },
  ),
);

/** Each file has a column of its own, so that none is a copy of another. */
async function pathOf({ rows, decimals, form }, nth) {
  const lines = rows.map(({ day, ref, coin, change, cost }) =>
    [`${day}T12:00:00Z`, ref, coin, change.toFixed(decimals), cost, ''].join(),
  );
  if (form === 'bad row') lines.unshift(`${DAYS[1]}T12:00:00Z,a,BTC,3,many,`);
  const text = [`time,ref,coin,change,cost,note${nth}`, ...lines, ''].join('\n');
  const path = write(form === 'gzip' ? gzipSync(text) : text);
  if (form === 'indexed') {
    utimesSync(path, 1e9, 1e9);
    await writeIndex(path, { layout, segmentSize: 100 });
  }
  return path;
}

/** A row that may be dropped counts as often as in the file that has it most often. */
function rowsThatCount(files, duplicates) {
  const all = files.flatMap(({ rows }) => rows);
  return [...new Set(all.map((row) => JSON.stringify(row)))].flatMap((text) => {
    const row = JSON.parse(text);
    const counts = files.map(
      ({ rows }) => rows.filter((each) => JSON.stringify(each) === text).length,
    );
    const isDropped = duplicates === 'drop' || (duplicates !== 'keep' && row.ref !== '');
    return Array(isDropped ? Math.max(...counts) : counts.reduce((a, b) => a + b)).fill(row);
  });
}

function sumsOf(rows, lastDay, tokens) {
  const sums = Object.fromEntries((tokens ?? []).map((token) => [token, 0]));
  for (const { coin, change, cost } of rows.filter(({ day }) => day <= lastDay)) {
    sums[coin] = (sums[coin] ?? 0) + change;
    sums.EUR = (sums.EUR ?? 0) - cost;
  }
  return nonZero(Object.entries(sums).filter(([token]) => tokens?.includes(token) ?? true));
}

function nonZero(entries) {
  return Object.fromEntries(
    entries.filter(([, sum]) => Number(sum) !== 0).map(([token, sum]) => [token, String(sum)]),
  );
}

const heldIn = (result) => nonZero(Object.entries(balancesOf(result)));
const anyDuplicates = fc.constantFrom(undefined, 'drop', 'keep');
const anyTokens = fc.constantFrom(undefined, ['BTC'], ['EUR']);

describe('any overlapping files', () => {
  it('give the balances, the row count and the warning of their union', () =>
    fc.assert(
      fc.asyncProperty(
        anyFiles,
        anyDuplicates,
        anyTokens,
        fc.constantFrom(undefined, ...DAYS),
        async (files, duplicates, tokens, asOf) => {
          const paths = await Promise.all(files.map(pathOf));
          const options = { layout, duplicates, tokens, asOf, onError: 'skip' };
          const result = await portfolio(paths, options);
          const rows = rowsThatCount(files, duplicates);
          const lastDay = asOf ?? '9999';
          expect(heldIn(result)).to.deep.equal(sumsOf(rows, lastDay, tokens));
          if (tokens) return;

          const countOf = (all) => all.filter(({ day }) => day <= lastDay).length;
          expect(result.rows.counted).to.equal(countOf(rows));
          const warned = result.warnings
            .map((warning) => Number(/(\d+) rows? \w+ also in/.exec(warning)?.[1] ?? 0))
            .reduce((a, b) => a + b, 0);
          const doubtful = countOf(rows) - countOf(rowsThatCount(files, 'drop'));
          expect(warned).to.equal(duplicates ? 0 : doubtful);
        },
      ),
      { ...SEEDED, numRuns: 200 },
    ));

  it('give the history of their union', () =>
    fc.assert(
      fc.asyncProperty(
        anyFiles,
        anyDuplicates,
        anyTokens,
        fc.constantFrom(undefined, '2023-02-10'),
        async (files, duplicates, tokens, from) => {
          const paths = await Promise.all(files.map(pathOf));
          const options = { layout, duplicates, tokens, from, to: '2023-03-31', onError: 'skip' };
          const { periods } = await history(paths, options);
          const rows = rowsThatCount(files, duplicates);
          expect(periods.at(-1).day).to.equal(options.to);
          for (const period of periods)
            expect(heldIn(period)).to.deep.equal(sumsOf(rows, period.day, tokens));
        },
      ),
      { ...SEEDED, numRuns: 80 },
    ));
});

describe('RowStore', () => {
  const anyLine = fc
    .tuple(fc.integer({ min: 0, max: 30 }), fc.constantFrom('a', 'é €', '1 2\t3'))
    .map(([key, rest]) => `${key}\t${rest}`);

  function groupsOf(lines, maxCharacters) {
    const store = new RowStore(maxCharacters);
    for (const line of lines) store.add(line);
    const groups = [...store.groups()].flat().map((group) => group.sort().join());
    store.close();
    return groups.sort();
  }

  it('gives the same groups however little it may hold in memory', () =>
    fc.assert(
      fc.property(
        fc.array(anyLine, { minLength: 40, maxLength: 120 }),
        fc.integer({ min: 1, max: 200 }),
        (lines, room) => {
          expect(groupsOf(lines, room)).to.deep.equal(groupsOf(lines, Infinity));
        },
      ),
      { ...SEEDED, numRuns: 30 },
    ));
});
