import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { balancesOf, file, folder, HEADER, ledger, run } from './support/cli.js';
import { workbookOf } from './support/workbook.js';
import { zipOfFiles } from './support/zip.js';

const COLUMNS = HEADER.split(',');
const NO_HEADER = "no ledger's header was found; --sheet says why";
const sheetOf = (token, amount) => [COLUMNS, [1571967208, 'DEPOSIT', token, amount]];

const SHEETS = {
  Cover: [['My account'], ['Made on', 'Monday']],
  Spot: sheetOf('BTC', 2.125),
  Blank: [],
  Old: sheetOf('BTC', 100),
  Staking: [
    ['timestamp', 'token', 'amount'],
    [1571967208, 'DOT', 7],
  ],
  Funding: [['A title'], ...sheetOf('ETH', '0.1')],
};
const book = file('book.xlsx', workbookOf(SHEETS, ['Old']));

describe('a workbook', () => {
  test('counts its visible ledgers, and says why each other sheet is passed over', async () => {
    const result = await run([book]);
    expect(balancesOf(result)).toEqual({ BTC: '2.125', ETH: '0.1' });
    expect(result.stderr.match(/(?<=^Warning: passed over ).*/gm)).toEqual([
      `"book.xlsx[Cover]" (${NO_HEADER})`,
      '"book.xlsx[Blank]" (empty)',
      '"book.xlsx[Old]" (hidden; --sheet reads it)',
      '"book.xlsx[Staking]" (like a ledger, but with no "transaction_type" column, so its rows are not counted)',
    ]);
  });

  test("is read where it is Gemini's, with numbers for its amounts", async () => {
    const names = 'Date,Time (UTC),Specification,Liquidity Indicator';
    const History = [
      `${names},USD Amount USD,Fee (USD) USD,BTC Amount BTC,BTC Balance BTC`.split(','),
      ['2023-01-16T09:00:01', '2023-01-16T09:00:01', 'Deposit', '', 900.5, '', '', 0],
      ['2023-01-17T10:30:00', '2023-01-17T10:30:00', 'Limit', 'Maker', -420, -0.84, 0.02, 0.02],
      ['', '', '', '', '', '', '', 0.02],
    ];
    const result = await run([file('gemini.xlsx', workbookOf({ History }))]);
    expect(balancesOf(result)).toEqual({ BTC: '0.02', USD: '479.66' });
  });

  test('does not take a sheet of rows with no header for an empty one', async () => {
    const More = [[1571967208, 'DEPOSIT', 'ETH', 1, 'a note']];
    const name = file('more.xlsx', workbookOf({ Spot: SHEETS.Spot, More }));
    expect((await run([name])).stderr).toContain(`"more.xlsx[More]" (${NO_HEADER})`);
    const { stderr } = await run([name, '--sheet', 'More']);
    expect(stderr).toContain('Add a header to the sheet, or give --header-line');
  });

  test('with an uncalculated formula gets a warning from rows', async () => {
    const name = file('sums.xlsx', workbookOf({ A: [['sum'], [{ formula: '1+1' }]] }));
    const { stdout, stderr } = await run(['rows', name]);
    expect(stdout).toBe('{"sum":"#UNCALCULATED!"}\n');
    expect(stderr).toMatch(/Warning: sums.xlsx\[A\]: some formulas .* save it again/);
    expect((await run(['rows', book])).stderr).not.toContain('formulas');
  });

  test.each([
    ['old.xls', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
    ['open.ods', zipOfFiles({ 'META-INF/manifest.xml': '' })],
  ])('such as %s is to be saved as xlsx or CSV', async (name, bytes) => {
    expect((await run([file(name, bytes)])).stderr).toMatch(/Save it as xlsx.* or as CSV/);
  });

  test('is read from a pipe and from an archive, whatever the flags for text say', async () => {
    const bytes = workbookOf({ Spot: sheetOf('BTC', 2.125) });
    const flags = ['--delimiter', ';', '--encoding', 'utf-16le', '--decimal-mark', ','];
    for (const input of [bytes, gzipSync(bytes), zipOfFiles({ 'a.xlsx': bytes })]) {
      expect(balancesOf(await run(['-', ...flags], { input }))).toEqual({ BTC: '2.125' });
    }
  });

  test('with no ledger fails if it is named, and is passed over in a folder', async () => {
    mkdirSync(join(folder, 'notes'));
    ledger('notes/a.csv', '1571967208,DEPOSIT,BTC,1');
    const one = file('notes/one.xlsx', workbookOf({ Staking: SHEETS.Staking, Blank: [] }));
    const two = file('notes/two.xlsx', workbookOf({ A: SHEETS.Cover, B: SHEETS.Old }, ['B']));
    expect((await run([one])).stderr).toMatch(/\nnotes\/one.xlsx\[Staking\]:1: there is no "tra/);
    const named = await run([two, 'notes/a.csv']);
    expect(named).toMatchObject({ status: 1, stdout: '' });
    expect(named.stderr).toContain('"notes/two.xlsx[B]" (hidden; --sheet reads it)');
    const found = await run(['notes']);
    expect(balancesOf(found)).toEqual({ BTC: '1' });
    expect(found.stderr).toContain('"notes/one.xlsx[Staking]" (like a ledger');
  });

  test('beside a CSV with one of its rows gets a warning', async () => {
    mkdirSync(join(folder, 'twins'));
    file('twins/2020.xlsx', workbookOf({ A: sheetOf('BTC', 1), B: sheetOf('BTC', 2) }));
    expect((await run(['twins'])).stderr).not.toContain('Warning');
    ledger('twins/2020.csv', '1571967208,DEPOSIT,BTC,1.0');
    expect((await run(['twins'])).stderr).toContain(
      '2020.xlsx[A]: 1 row is also in twins/2020.csv',
    );
  });
});

describe('--sheet', () => {
  test('picks one, in any case, even a hidden one', async () => {
    const result = await run([book, '--sheet', 'old']);
    expect(balancesOf(result)).toEqual({ BTC: '100' });
    expect(result.stderr).not.toContain('Warning');
  });

  test('is refused if it is repeated', async () => {
    const { status, stderr } = await run([book, '--sheet', 'Spot', '--sheet', 'Old']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('Give --sheet once')]);
  });

  test('lists the sheets if none has the name', async () => {
    const { status, stderr } = await run([book, '--sheet', 'Margin']);
    expect(status).toBe(1);
    expect(stderr).toContain(
      'book.xlsx: there is no sheet "Margin"; the workbook has "Cover", "Spot"',
    );
  });

  test('warns if there is no workbook', async () => {
    const { stderr } = await run([ledger('a.csv'), '--sheet', 'Spot']);
    expect(stderr).toContain('--sheet has no effect');
  });
});

describe("a sheet's lines are its rows, below a cell of several lines too", () => {
  const rows = [
    ['A title\nof\nthree lines'],
    [...COLUMNS, 'note', 'status'],
    [1571967208, 'DEPOSIT', 'BTC', 1, 'two\nlines', 'done'],
    [1571967208, 'DEPOSTI', 'BTC', 2, '', 'done'],
    [1571967208, 'DEPOSIT', 'BTC', 4, '', 'line 9'],
  ];
  const tall = file('tall.xlsx', workbookOf({ Spot: rows }));

  test('in an error, and for --header-line', async () => {
    for (const flags of [[], ['--header-line', '2']]) {
      expect((await run([tall, ...flags])).stderr).toContain('tall.xlsx[Spot]:4: "DEPOSTI"');
    }
  });

  test('in warnings and rejects', async () => {
    const result = await run([tall, '--on-error', 'skip', '--rejects', 'rejects.csv']);
    expect(balancesOf(result)).toEqual({ BTC: '5' });
    expect(result.stderr).toMatch(/tall.xlsx\[Spot\]: line 5: the status "line 9"/i);
    expect(readFileSync(join(folder, 'rejects.csv'), 'utf8')).toContain('\ntall.xlsx[Spot],4,ROW_');
  });
});
