import { gzipSync } from 'node:zlib';
import { PARSER_NAMES } from '@ledgerfold/pipeline';
import { portfolio, writeIndex } from '@ledgerfold/portfolio';
import { failureOf, scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';
import { balancesOf, HEADER } from './support.js';

const write = scratchFolder();

const ROW = '7,1680000000,DEPOSIT,BTC,1,done';
const GOOD = `${ROW},fine\n`;
const DOUBTS = `${ROW},"cold\n${GOOD}${ROW},27"\n# ${GOOD}${ROW.replace('done', 'odd')},\n"x\ny",1\n`;
const TEXT = `id,${HEADER.trim()},status,note\n${GOOD.repeat(100)}${(DOUBTS + GOOD).repeat(5)}`;

const WARNINGS = [
  ...[102, 110, 118].map((line) => `line ${line}: a quoted field holds`),
  'further quoted fields',
  ...[105, 113, 121].map((line) => `line ${line}: this line begins with #`),
  'further lines',
  'line 106: the status "ODD"',
  ...[107, 115, 123].map((line) => `line ${line}: this skipped row takes 2 lines`),
  'further skipped rows',
];

async function expectWarnings(path, options) {
  const result = await portfolio(path, { onError: 'skip', workers: 1, ...options });
  const starts = result.warnings.map((text, at) =>
    text.substr(path.length + 2, WARNINGS[at]?.length),
  );
  expect(starts).to.deep.equal(WARNINGS);
  expect(balancesOf(result)).to.deep.equal({ BTC: '115' });
}

describe('warnings about rows', () => {
  for (const parser of PARSER_NAMES) {
    it(`are the same for every cut with ${parser}`, async () => {
      const path = write(TEXT);
      const parserOptions = parser === 'simd' ? { compileAfter: 0 } : undefined;
      for (const segmentSize of [undefined, 29, 100, 777]) {
        await expectWarnings(path, { parser, parserOptions, segmentSize });
      }
    });
  }

  it('are the same from forks, a stream and an index', async () => {
    const path = write(TEXT);
    await expectWarnings(path, { workers: 2, segmentSize: 300 });
    await expectWarnings(write(gzipSync(TEXT)));
    for (const segmentSize of [40, 200]) {
      await writeIndex(path, { onError: 'skip', workers: 1, segmentSize });
      const notes = [];
      await expectWarnings(path, { onNote: (note) => notes.push(note) });
      expect(notes.join()).to.match(/(?<!not )using the index/);
    }
  });

  it('name the first row of a status, though an index gives a later one first', async () => {
    const rowAt = (_, day) =>
      `${1_600_000_000 + day * 86_400},DEPOSIT,BTC,1,${day === 150 || day === 350 ? 'odd' : 'done'}\n`;
    const path = write(`${HEADER.trim()},status\n${Array.from({ length: 400 }, rowAt).join('')}`);
    await writeIndex(path, { segmentSize: 1000, workers: 1 });
    const { warnings } = await portfolio(path, { before: '2021-02-11' });
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include('line 152: the status "ODD"');
  });

  it('give way to an error if every row of any file is bad', async () => {
    const files = ['1', 'x'].map((amount) => write(`${HEADER}1680000000,DEPOSIT,BTC,${amount}\n`));
    const { fault } = await failureOf(portfolio(files, { onError: 'skip' }));
    expect(fault).to.include({ code: 'CSV_EVERY_ROW_BAD', file: files[1], line: 2 });
  });
});
