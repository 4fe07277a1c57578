import { utimesSync } from 'node:fs';
import { history, portfolio, writeIndex } from '@ledgerfold/portfolio';
import { failureOf, scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';
import { balancesOf, HEADER } from './support.js';

const write = scratchFolder();

const ledgerOf = (times, header = HEADER) =>
  write(header + times.map((time) => `${time},DEPOSIT,BTC,1\n`).join(''));
const under = (names) => HEADER.replace('timestamp', names);

async function query(path, options) {
  const notes = [];
  const result = await portfolio(path, { onNote: (note) => notes.push(note), ...options });
  return { ...result, balances: balancesOf(result), note: notes.join() };
}

describe('a doubt about times', () => {
  const doubts = [
    ['the order', ['01/02/1970', '03/04/2020'], '--date-format'],
    ['two orders', ['13/04/2020', '04/13/2020'], '--date-format'],
    ['a date or a number', ['20200409', '2020-04-10'], '--date-format'],
    ["a spreadsheet's day", ['43930.5', '2020-04-10'], '--date-format'],
    ['a unit', ['86400000000000', '86400000000001'], '--date-format'],
    ['a month', ['5 lip 1970', '2020-04-10'], '--date-format'],
    ['an abbreviation', ['1970-01-01 05:30 IST', '2020-04-10'], '--tz'],
    ['a winter time in summer', ['2020-07-01 12:00 CET', '2020-04-10'], '--tz'],
    ['a header', ['1970-01-01 01:00:00', '1586476800'], '--tz', under('Date (CET)')],
    ['a column', ['1970-01-02,CST', '2020-04-10,UTC'], '--tz', under('date,tz')],
    ['a column of no zones', ['1970-01-02,home', '1586476800,home'], '--tz', under('date,tz')],
  ];
  for (const [name, times, flag, header] of doubts) {
    it(`gets only a note, unless a date is asked for: ${name}`, async () => {
      const path = ledgerOf(times, header);
      for (const parser of ['simd', 'buffer', 'csv-parse']) {
        const { balances, warnings, note } = await query(path, { parser });
        expect({ balances, warnings }).to.eql({ balances: { BTC: '2' }, warnings: [] });
        expect(note).to.contain('this changes no balance');
      }
      for (const ask of [
        () => portfolio(path, { before: '2021-01-01', ignoresTimes: true }),
        () => portfolio(path, { asOf: '2021-01-01' }),
        () => history(path),
        () => writeIndex(path),
      ]) {
        expect((await failureOf(ask())).message).to.contain(flag);
      }
    });
  }

  it('does not excuse a time that is real in no reading, or that contradicts the flag', async () => {
    const bad = ['31/31/2020', '30/02/2020', '01/02/2020 25:00', '2020-04-31 9:00 IST', '1.5E+09'];
    const path = ledgerOf(['01/02/2020', ...bad, '01/02/2020 9:00 XYZ', '5 foo 2020', '']);
    const { rows } = await query(path, { onError: 'skip' });
    expect(rows).to.include({ counted: 1, rejected: 8 });
    const flagged = query(ledgerOf(['12/25/2020']), { dateFormat: 'DD/MM/YYYY' });
    expect((await failureOf(flagged)).code).to.equal('ROW_DATE_FORMAT');
  });

  it('leaves the warning of a stray time that is not in doubt', async () => {
    const { warnings } = await query(ledgerOf(['25/12/2020', '0']));
    expect(warnings.join()).to.contain('dated 1970-01-01');
  });

  it('needs no flag for a Bitfinex export, whatever its later rows show', async () => {
    const row = (date) => `1,Deposit,BTC,1,1,${date} 10:00:00,exchange\n`;
    const rows = row('22-08-19').repeat(30_000) + row('08-31-22') + row('45-08-19');
    const path = write(`#,DESCRIPTION,CURRENCY,AMOUNT,BALANCE,DATE,WALLET\n${rows}`);
    expect((await query(path)).balances).to.eql({ BTC: '30002' });
  });

  it('lets an index serve, and reads again what it had to reject', async () => {
    const path = ledgerOf([...Array(50).fill('25/12/2020'), '12/25/2020', '0']);
    utimesSync(path, 1e9, 1e9);
    await writeIndex(path, { segmentSize: 250, onError: 'skip' });
    const indexed = await query(path);
    expect(indexed.note).to.match(/using the index .* reading \d{1,3} of/);
    expect(indexed).to.deep.include(await portfolio(path, { useIndex: false }));
    expect(indexed.balances).to.eql({ BTC: '52' });
  });
});
