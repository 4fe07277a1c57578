import { gzipSync } from 'node:zlib';
import { PARSER_NAMES } from '@ledgerfold/pipeline';
import { history, portfolio, writeIndex } from '@ledgerfold/portfolio';
import { scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';
import { balancesOf, HEADER } from './support.js';

const write = scratchFolder();

const TOP = `May 2023\n${HEADER.trim()},note\n`;
const rowsOf = (day) =>
  `2023-05-0${day},DEPOSIT,BTC,1,a\n2023-05-0${day},DEPOSIT,BTC,2\n`.repeat(2);
const CLOSING = 'Total,,,6\n\n"For information,\nnot advice."\n';
const statement = (day) => TOP + rowsOf(day) + CLOSING;

/** Each has its balance and the lines of its warnings, or else the lines of its bad rows. */
const LEDGERS = [
  { text: statement(1) + statement(2) + statement(3), balance: '18', told: [7, 17, 27] },
  { text: `${TOP}${rowsOf(1)}2023-05-02,DEPOSIT,BTC,4`, balance: '10', told: [7] },
  { text: statement(1) + rowsOf(2) + CLOSING, balance: '12', bad: [7, 9], told: [15, 9] },
  {
    text: `${statement(1)}${TOP}${rowsOf(2)}x,DEPOSIT,BTC,1\n`,
    balance: '12',
    bad: [17],
    told: [7],
  },
  { text: `${statement(1)}2023-0`, balance: '6', bad: [7, 9, 11], told: [9] },
  {
    text: `${TOP}${rowsOf(1)}2023-0\n${TOP}2023-05-02,GIFT,BTC,1\n${rowsOf(2)}`,
    ...{ balance: '12', bad: [7, 10], told: [8] },
  },
];

async function expectOutcome(path, { balance, told, bad = [] }, options) {
  const rejects = [];
  const onReject = ({ line }) => void rejects.push(line);
  const result = await portfolio(path, { workers: 1, ...options, onError: 'skip', onReject });
  const failure = await portfolio(path, { workers: 1, ...options }).catch((error) => error);
  expect({
    balances: balancesOf(result),
    told: result.warnings.map((text) => Number(/: line (\d+)/.exec(text)[1])),
    rejects,
    counts: [result.rows.rejected, result.rows.filtered],
    failedAt: failure.fault && [failure.fault.file, failure.fault.line],
  }).to.eql({
    balances: { BTC: balance },
    told,
    rejects: bad,
    counts: [bad.length, 0],
    failedAt: bad[0] && [path, bad[0]],
  });
}

describe('lines that are no rows', () => {
  for (const parser of PARSER_NAMES) {
    it(`have the same outcome for every cut with ${parser}`, async () => {
      const parserOptions = parser === 'simd' ? { compileAfter: 0 } : undefined;
      for (const ledger of LEDGERS) {
        const path = write(ledger.text);
        for (const segmentSize of [undefined, 7, 23, 40, 64, 100]) {
          await expectOutcome(path, ledger, { parser, parserOptions, segmentSize });
        }
      }
    });
  }

  it('have the same outcome in forks and in a stream', async () => {
    for (const ledger of LEDGERS) {
      await expectOutcome(write(ledger.text), ledger, { workers: 2, segmentSize: 30 });
      await expectOutcome(write(gzipSync(ledger.text)), ledger);
    }
  });

  it('have the same outcome with an index', async () => {
    for (const ledger of LEDGERS) {
      const path = write(ledger.text);
      const before = { before: '2023-05-02', onError: 'skip', workers: 1 };
      const unindexed = await portfolio(path, before);
      for (const segmentSize of [7, 40, 100]) {
        await writeIndex(path, { onError: 'skip', workers: 1, segmentSize });
        const notes = [];
        await expectOutcome(path, ledger, { onNote: (note) => notes.push(note) });
        expect(notes.join()).to.match(/(?<!not )using the index/);
        expect(await portfolio(path, before)).to.eql(unindexed);
      }
    }
  });

  it('are passed over in a history', async () => {
    const { periods } = await history(write(LEDGERS[0].text), { every: 'day' });
    expect(periods.map((period) => balancesOf(period).BTC)).to.eql(['6', '12', '18']);
  });

  it('are bad rows beyond the last 1,000, however the file is cut', async () => {
    const path = write(`${TOP}${rowsOf(1)}${'Some words\n'.repeat(1002)}`);
    for (const segmentSize of [undefined, 3000]) {
      await expectOutcome(path, { balance: '6', bad: [7, 8], told: [9] }, { segmentSize });
    }
  });
});
