import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import fc from 'fast-check';
import { PARSER_NAMES } from '@ledgerfold/pipeline';
import { aggregate } from '@ledgerfold/tables';
import { failureOf, scratchFolder, SEEDED } from '@ledgerfold/testing';
import { COMPILED, listener, written } from './support.js';

const file = scratchFolder();
const plain = (groups) => JSON.parse(JSON.stringify(groups));
const ALL = (names) => ({ sum: names, min: names, max: names, mean: names, count: true });

/** The answer, which must be the same with and without the kernel, however the file is cut. */
async function answer(text, question) {
  const path = file(text);
  const runs = [];
  for (const way of [{ parser: 'buffer' }, COMPILED, { ...COMPILED, segmentSize: 97 }]) {
    const { told, options } = listener();
    const groups = await aggregate(path, { ...question, ...way, ...options, workers: 1 }).then(
      plain,
      ({ fault }) => `${fault.line} ${fault.code}`,
    );
    runs.push({ groups, ...told });
  }
  expect(runs.slice(1)).to.eql([runs[0], runs[0]]);
  return runs[0];
}

const groupsOf = async (...args) => (await answer(...args)).groups;

const SCALE = 30;

function unitsOf(text) {
  const [whole, fraction = ''] = text.split('.');
  return BigInt(whole + fraction.padEnd(SCALE, '0'));
}

function textOf(units, scale = SCALE) {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  return `${units < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`.replace(
    /\.?0*$/,
    '',
  );
}

/** It shares no code with the product. */
function naiveGroups(rows, by, measures) {
  const groups = new Map();
  for (const row of rows) {
    const id = by.map((name) => row[name]).join('\0');
    groups.set(id, [...(groups.get(id) ?? []), row]);
  }
  if (by.length === 0) groups.set('', rows);
  return [...groups.keys()].sort().map((id) => {
    const members = groups.get(id);
    const group = Object.fromEntries(by.map((name) => [name, members[0][name]]));
    for (const name of measures) {
      const units = members.filter((row) => row[name] !== '').map((row) => unitsOf(row[name]));
      units.sort((a, b) => (a < b ? -1 : 1));
      const sum = units.reduce((a, b) => a + b, 0n);
      const divisor = BigInt(units.length || 1) * 10n ** BigInt(SCALE - 18);
      const mean = (2n * sum + (sum < 0n ? -divisor : divisor)) / (2n * divisor);
      const known = (value, scale) => (units.length > 0 ? textOf(value, scale) : null);
      group[`sum(${name})`] = known(sum);
      group[`min(${name})`] = known(units[0]);
      group[`max(${name})`] = known(units.at(-1));
      group[`mean(${name})`] = known(mean, 18);
    }
    return { ...group, count: members.length };
  });
}

const digits = (maxLength) =>
  fc.string({ unit: fc.constantFrom(...'0019'), minLength: 1, maxLength, size: 'max' });
const numberOf = (wholes, decimals) =>
  fc
    .tuple(fc.constantFrom('', '-'), digits(wholes), fc.option(digits(decimals)))
    .map(([sign, whole, fraction]) => sign + whole + (fraction === null ? '' : `.${fraction}`));
const number = fc.oneof(fc.constant(''), numberOf(2, 2), numberOf(9, 9), numberOf(25, 26));
const key = fc.constantFrom(
  '',
  'a',
  'A',
  'a ',
  'é😀',
  'a,b',
  '"',
  'x\ny',
  'k'.repeat(17),
  `${'k'.repeat(16)}x`,
  'l'.repeat(200),
);
const COLUMNS = ['p', 'x', 'q', 'y'];

describe('aggregate', () => {
  it('agrees with a naive group-by', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.record({ p: key, x: number, q: key, y: number }), fc.boolean()), {
          maxLength: 40,
          size: 'max',
        }),
        fc.shuffledSubarray(['p', 'q', 'x']),
        fc.shuffledSubarray(['x', 'y']),
        fc.option(fc.array(key, { maxLength: 3 })),
        async (rows, by, measures, wanted) => {
          const lines = rows.map(([row, isQuoted]) =>
            COLUMNS.map((name) => written(row[name], isQuoted)),
          );
          const kept = rows.map(([row]) => row).filter(({ q }) => wanted?.includes(q) ?? true);
          const question = {
            by,
            ...ALL(measures),
            where: wanted ? { q: wanted } : {},
            decimalMark: '.',
          };
          const text = `${[COLUMNS, ...lines].join('\n')}\n`;
          expect(await groupsOf(text, question)).to.eql(naiveGroups(kept, by, measures));
        },
      ),
      { ...SEEDED, numRuns: 150 },
    ));

  for (const parser of PARSER_NAMES) {
    it(`gives the keys in order with ${parser}, in two processes`, async () => {
      const path = file(`city;t\n${'Oslo;-3\nLima;1\nOslo;9.5\nOslo;4\nOslo;2\n'.repeat(2)}`);
      const groups = await aggregate(path, { by: ['city'], ...ALL(['t']), parser, workers: 2 });
      expect(JSON.stringify(groups[1])).to.equal(
        '{"city":"Oslo","sum(t)":"25","min(t)":"-3","max(t)":"9.5","mean(t)":"3.125","count":8}',
      );
    });
  }

  it('reads ordinary rows in the kernel', () => {
    const rowOf = (at) =>
      `"key ${at % 3000}",${at % 7 ? `-${at}0000000.5` : ''},${at % 2 ? 'on' : `id${at}`},\n`;
    const path = file(`k,x,state,\n${Array.from({ length: 9000 }, (_, at) => rowOf(at)).join('')}`);
    const questions = [
      { count: true },
      { by: 'k' },
      { by: 'k', ...ALL('x'), where: { state: 'on' } },
    ];
    const code = `import { aggregate } from '@ledgerfold/tables';
      for (const question of ${JSON.stringify(questions)}) await aggregate(process.argv[1], question);`;
    const script = `"$0" --input-type=module -e "$1" "$2" 2>&1`;
    const options = { env: { NODE_DEBUG: 'ledgerfold' }, encoding: 'utf8' };
    const log = execFileSync('/bin/sh', ['-c', script, process.execPath, code, path], options);
    expect(log.match(/declined .*/g)).to.eql(questions.map(() => 'declined 0 of 8999 rows'));
  });

  it('keeps more groups than the kernel has room for, over several segments', async () => {
    const rows = Array.from({ length: 240_000 }, (_, at) => ({
      k: `k${at % 120_000}`,
      x: `${at - 1000}`,
    }));
    const path = file(`k,x\n${rows.map(({ k, x }) => `${k},${x}\n`).join('')}`);
    const groups = await aggregate(path, {
      by: ['k'],
      ...ALL(['x']),
      segmentSize: 2.5e6,
      workers: 1,
    });
    expect(JSON.stringify(groups.map(Object.values))).to.equal(
      JSON.stringify(naiveGroups(rows, ['k'], ['x']).map(Object.values)),
    );
  });

  it('refuses more groups than its limit', async () => {
    const bytes = Buffer.from(
      `k\n${Array.from({ length: 1_000_001 }, (_, at) => `k${at}\n`).join('')}`,
    );
    expect((await failureOf(aggregate(bytes, { by: ['k'] }))).code).to.equal('LIMIT_GROUPS');
  });

  it('rounds a half of a mean away from zero', async () => {
    const groups = await groupsOf('k,x\na,1e-18\na,0\nb,-1e-18\nb,0\n', { by: 'k', mean: 'x' });
    expect(groups.map((group) => group['mean(x)'])).to.eql([
      '0.000000000000000001',
      '-0.000000000000000001',
    ]);
  });

  it('gives one group of no rows where none is grouped by, and otherwise none', async () => {
    expect(await groupsOf('k,x\n', { sum: 'x', count: true })).to.eql([
      { 'sum(x)': null, count: 0 },
    ]);
    expect(await groupsOf('k,x\n', { by: 'k', count: true })).to.eql([]);
  });

  it('adds tables together by the names of their columns, each in its own form', async () => {
    const sources = [file('k,x\na,"1,000.5"\n'), Buffer.from('x;k\n0,25;a\n')];
    expect(plain(await aggregate(sources, { by: 'k', sum: 'x' }))).to.eql([
      { k: 'a', 'sum(x)': '1000.75' },
    ]);
  });

  it('takes __proto__ as a column and as a key', async () => {
    const groups = await aggregate(file('__proto__\n__proto__\n'), {
      by: '__proto__',
      count: true,
    });
    expect(JSON.stringify(groups)).to.equal('[{"__proto__":"__proto__","count":1}]');
  });

  it('counts every row of a file with no header', async () => {
    const groups = await groupsOf('a;b\na;1\n', { header: ['a', 'b'], by: 'a', count: true });
    expect(groups).to.eql([{ a: 'a', count: 2 }]);
  });

  for (const question of [{}, { by: 'k' }, { sum: '2019' }, { sum: 'x' }, { where: { k: 'a' } }]) {
    it(`passes over a repeated header, asked ${JSON.stringify(question)}`, async () => {
      const part = `k,2019,x\n${'a,1,1\n'.repeat(30)}`;
      const { groups, notes } = await answer(`${part}${part}\ufeff${part}`, {
        ...question,
        count: true,
      });
      expect(groups.map(({ count }) => count)).to.eql([90]);
      expect(notes.join()).to.include('repeated header on line 32');
    });
  }

  for (const cell of ['NA', '-', '1.2.3', '1 2', '$5', '0x10', '.', '1e']) {
    it(`takes ${cell} for a bad row, which counts nowhere`, async () => {
      const text = `k,x,y\n${'a,1.5,1\n'.repeat(30)}b,1,${cell}\n`;
      const question = { by: 'k', sum: ['x', 'y'] };
      expect(await groupsOf(text, question)).to.equal('32 ROW_BAD_NUMBER');
      const { groups, rejects } = await answer(text, { ...question, onError: 'skip' });
      expect([groups, rejects]).to.eql([
        [{ k: 'a', 'sum(x)': '45', 'sum(y)': '30' }],
        ['32 ROW_BAD_NUMBER'],
      ]);
    });
  }

  it('checks the width of the rows that where leaves out, and not their numbers', async () => {
    const question = { sum: 'x', where: { k: 'a' } };
    expect(await groupsOf('k,x\na,1\nb,NA\n', question)).to.eql([{ 'sum(x)': '1' }]);
    expect(await groupsOf('k,x\na,1\nb,1,2\na,1\n', question)).to.equal('3 ROW_FIELD_COUNT');
    expect(await groupsOf('k,x\na,1,\na,1,\nb,1,2\n', question)).to.equal('4 ROW_FIELD_COUNT');
  });

  it('refuses 1.500 where only another column shows a decimal comma', async () => {
    const text = 'v\tw\n1.500\t1,25\n2.250\t3,75\n12\t0,5\n';
    expect(await groupsOf(text, { sum: 'v' })).to.equal('2 AMBIGUOUS_DECIMAL_MARK');
    expect(await groupsOf(text.replaceAll(',', '.'), { sum: 'v' })).to.eql([{ 'sum(v)': '15.75' }]);
  });

  it('warns of a last row of totals, and notes a filter that keeps nothing', async () => {
    expect((await answer('k,v\na,1\nTotal,1\n', { sum: 'v' })).warnings.join()).to.include(
      'like a total',
    );
    expect((await answer('k,v\na,1\nTotally,1\n', { sum: 'v' })).warnings).to.eql([]);
    expect((await answer('k,v\na,1\n', { sum: 'v', where: { k: 'A' } })).notes.join()).to.include(
      'no row has',
    );
  });

  it('warns of keys that are not UTF-8, and of a filter on such a file', async () => {
    const bytes = Buffer.from('k,x\nMalm\xf6,1\nMalm\xe5,2\n', 'latin1');
    expect((await answer(bytes, { by: 'k' })).warnings.join()).to.include('may count as one');
    expect(
      (await answer(bytes, { count: true, where: { k: 'Malmö' } })).warnings.join(),
    ).to.include('may miss');
  });

  for (const [code, question] of [
    ['USAGE_NOTHING_ASKED', {}],
    ['USAGE_CONFLICT', { by: 'count', count: true }],
    ['USAGE_BAD_OPTION', { sum: true }],
    ['USAGE_BAD_OPTION', { count: true, where: { x: 1 } }],
    ['USAGE_BAD_OPTION', { count: true, where: 'x=1' }],
    ['USAGE_BAD_OPTION', { count: true, where: new Map([['x', '1']]) }],
    ['CSV_NO_SUCH_COLUMN', { sum: 'X' }],
  ]) {
    it(`fails with ${code} on ${JSON.stringify(question)}`, async () => {
      expect((await failureOf(aggregate(file('count,x\n1,2\n'), question))).code).to.equal(code);
    });
  }
});

describe('aggregate, for a caller who takes no notes', () => {
  it('warns of the rows that it passes over', async () => {
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    const groups = await aggregate(file('Sales\n\na,b\nx,1\na,b\nx,2\n'), { sum: 'b', onWarning });
    expect(plain(groups)).to.eql([{ 'sum(b)': '3' }]);
    expect(warnings.join()).to.include('rows above line 3').and.include('header on line 5');
  });
});
