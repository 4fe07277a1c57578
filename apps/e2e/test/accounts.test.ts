import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { balancesOf, exactJson, file, folder, HEADER, ledger, run } from './support/cli.js';
import { workbookOf } from './support/workbook.js';
import { zipOf } from './support/zip.js';

const accountsFile = (name, ...accounts) => file(name, JSON.stringify({ version: 1, accounts }));
const csvOf = async (...args) =>
  (await run([...args, '--by', 'account', '--format', 'csv'])).stdout;
const lines = (...all) => `${all.join('\n')}\n`;

for (const name of ['mine', 'doubt', 'a', 'b']) mkdirSync(join(folder, name));
const HOT = ledger('mine/hot.csv', '2019-01-05,DEPOSIT,BTC,1', '2019-02-05,DEPOSIT,ETH,10');
const COLD = ledger('mine/cold.csv', '2019-02-06,DEPOSIT,BTC,"3,000"');
const ACCOUNTS = accountsFile(
  'mine/accounts.json',
  { name: 'Hot', files: '*.csv' },
  { name: 'Cold', files: ['cold.csv'], decimalMark: ',' },
);
const PRICES = file('prices.csv', lines('date,base,quote,amount', '2019-01-31,BTC,USD,100'));
const PRICED = ['--accounts', ACCOUNTS, '--prices', PRICES, '--by', 'account'];

describe('--by account', () => {
  it('gives JSON with the accounts and the total', async () => {
    expect(exactJson((await run(PRICED)).stdout)).toEqual({
      accounts: {
        Cold: { BTC: { balance: '3', USD: '300' } },
        Hot: { BTC: { balance: '1', USD: '100' }, ETH: { balance: '10', USD: null } },
      },
      total: { BTC: { balance: '4', USD: '400' }, ETH: { balance: '10', USD: null } },
    });
    const { stdout } = await run(['history', ...PRICED, '-t', 'ETH']);
    const eth = (balance) => ({ ETH: { balance, USD: null } });
    expect(exactJson(stdout)).toEqual({
      '2019-02-28': { accounts: { Hot: eth('10') }, total: eth('10') },
    });
    expect(exactJson((await run([...PRICED, '-d', '2001-01-01'])).stdout)).toEqual({
      accounts: {},
      total: {},
    });
  });

  it("gives CSV in which the total's rows have no account", async () => {
    expect(await csvOf(...PRICED, '-t', 'BTC')).toBe(
      lines('account,token,balance,USD', 'Cold,BTC,3,300', 'Hot,BTC,1,100', ',BTC,4,400'),
    );
    expect(await csvOf('history', ...PRICED, '-t', 'BTC', '--every', 'month')).toBe(
      lines(
        'date,account,token,balance,USD',
        '2019-01-31,Hot,BTC,1,100',
        '2019-01-31,,BTC,1,100',
        '2019-02-28,Cold,BTC,3,300',
        '2019-02-28,Hot,BTC,1,100',
        '2019-02-28,,BTC,4,400',
      ),
    );
  });

  it('gives a table with shares of the total', async () => {
    const cellsOf = async (...args) =>
      (await run([...args, ...PRICED, '-t', 'BTC', '--format', 'table'])).stdout
        .split('\n')
        .filter((line) => line.startsWith('│'))
        .map((line) =>
          line
            .slice(1, -1)
            .split('│')
            .map((cell) => cell.trim())
            .join(),
        );
    expect(await cellsOf()).toEqual([
      'Token,Balance,Price (USD),Value (USD),Share',
      ...['Cold', 'BTC,3,100.00,300.00,75.0%', 'Total,300.00,75.0%'],
      ...['Hot', 'BTC,1,100.00,100.00,25.0%', 'Total,100.00,25.0%'],
      ...['All accounts', 'BTC,4,100.00,400.00,100.0%', 'Total,400.00,100.0%'],
    ]);
    expect((await cellsOf('history')).join(';')).toContain(
      '2019-02-28, Hot;BTC,1,100.00,100.00,25.0%',
    );
  });

  it("keeps an account's name as text", async () => {
    const name = '=1,"\u001b[2J';
    const args = ['--accounts', accountsFile('odd.json', { name, files: HOT }), '-t', 'BTC'];
    const print = async (format) =>
      (await run([...args, '--by', 'account', '--format', format])).stdout;
    const [json, csv, table] = await Promise.all(['json', 'csv', 'table'].map(print));
    expect(Object.keys(JSON.parse(json).accounts)).toEqual([name]);
    expect(csv).toContain('\n"\'=1,""\\u001b[2J",BTC,1,\n');
    expect(json + csv + table).not.toContain('\u001b');
  });
});

describe('--accounts', () => {
  it('leaves the form of the result alone, and reads each file once however it is named', async () => {
    const other = ledger('other.csv', '2019-03-05,DEPOSIT,BTC,0.5');
    for (const named of [['mine'], [COLD, HOT, ACCOUNTS], [join(folder, COLD)], []]) {
      const result = await run([...named, other, '--accounts', ACCOUNTS, '--strict']);
      expect(balancesOf(result)).toEqual({ BTC: '4.5', ETH: '10' });
    }
  });

  it("lets an account's flag win over the run's", async () => {
    expect(balancesOf(await run(['--accounts', ACCOUNTS, '--decimal-mark', '.'])).BTC).toBe('4');
  });

  it('refuses a file that is in two accounts', async () => {
    const both = accountsFile('both.json', { name: 'A', files: 'mine' }, { files: 'mine/h*' });
    const { status, stdout, stderr } = await run(['--accounts', both]);
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toContain('mine/hot.csv: this file is in account 1 ("A") and in account 2');
  });

  it.each(['itself.json', 'itself.*'])('refuses an account that has only %s', async (files) => {
    const { status, stderr } = await run([
      HOT,
      '--accounts',
      accountsFile('itself.json', { files }),
    ]);
    expect(status).toBe(1);
    expect(stderr).toContain('itself.json: account 1 has no ledger');
  });

  it('refuses a second accounts file, which would replace the first', async () => {
    const { status, stdout } = await run(['--accounts', 'first.json', '--accounts', ACCOUNTS]);
    expect([status, stdout]).toEqual([2, '']);
  });

  it("shares out a workbook's sheets", async () => {
    const sheet = (amount) => [HEADER.split(','), ['2019-01-05', 'DEPOSIT', 'BTC', amount]];
    const files = file('book.xlsx', workbookOf({ His: sheet(1), Hers: sheet(2) }));
    const entries = (...sheets) => sheets.map((sheet) => ({ name: sheet, files, sheet }));
    expect(await csvOf('--accounts', accountsFile('sheets.json', ...entries('His', 'Hers')))).toBe(
      lines('account,token,balance,USD', 'Hers,BTC,2,', 'His,BTC,1,', ',BTC,3,'),
    );
    const twice = await run(['--accounts', accountsFile('twice.json', ...entries('His', 'his'))]);
    expect(twice.stderr).toContain('so its rows would count twice');
  });

  it('is honoured by index, whose indexes then serve it', async () => {
    const files = ledger('indexed.csv', '2019-02-06,DEPOSIT,BTC,"3,000"');
    const flags = ['--accounts', accountsFile('indexed.json', { files, decimalMark: ',' })];
    expect((await run(['index', ...flags])).stderr).toContain('Wrote indexed.csv.lfindex');
    const result = await run(flags);
    expect(balancesOf(result)).toEqual({ BTC: '3' });
    expect(result.stderr).toContain('using the index');
    expect(await run(['index'])).toMatchObject({ status: 2 });
  });

  it('lists the rows that one account skips', async () => {
    const files = ledger('bad.csv', '2019-02-06,DEPOSIT,BTC,1', '2019-02-07,DEPOSIT,BTC,x');
    const flags = ['--accounts', accountsFile('skip.json', { files, onError: 'skip' })];
    expect((await run(flags)).stderr).toContain('Skipped 1 bad row');
    expect(balancesOf(await run([...flags, '--rejects', 'rejects.csv']))).toEqual({ BTC: '1' });
    expect(readFileSync(join(folder, 'rejects.csv'), 'utf8')).toContain('bad.csv,3,');
  });

  it.each([ACCOUNTS, COLD, HOT])('lets no output overwrite %s', async (path) => {
    const { status, stderr } = await run(['history', '--accounts', ACCOUNTS, '--html', path]);
    expect(status).toBe(2);
    expect(stderr).toContain('would overwrite the input');
  });
});

describe('an error that advises a flag', () => {
  const files = ledger('doubt/signs.csv', '2019-02-06,DEPOSIT,BTC,3', '2019-02-07,DEPOSIT,BTC,x');

  it('says nothing of accounts for one file', async () => {
    expect((await run([files])).stderr).not.toContain('account');
  });

  it('shows, among several files, an accounts file that works', async () => {
    const [json] = /\{"version".*/.exec((await run([HOT, 'doubt'])).stderr);
    const result = await run([HOT, 'doubt', '--accounts', file('advised.json', json)]);
    expect(balancesOf(result)).toEqual({ BTC: '4', ETH: '10' });
  });

  it('points into the accounts file that is in use', async () => {
    expect((await run([files, '--accounts', ACCOUNTS])).stderr).toContain(
      'in a further account of mine/accounts.json: {"files": ["../doubt/signs.csv"], "onError": "skip"}',
    );
    const own = accountsFile('own.json', { name: 'Mine', files });
    expect((await run(['--accounts', own])).stderr).toContain(
      'set "onError" in account 1 ("Mine") of own.json',
    );
  });

  it("shows how to part a file from its account's others", async () => {
    const entry = { name: 'Mine', files: [HOT, 'doubt'] };
    const { stderr } = await run(['--accounts', accountsFile('wide.json', entry)]);
    const [, pairs] =
      /move it to a copy of account 1 \("Mine"\) of wide.json, .*? there: (.*)/.exec(stderr);
    const parted = accountsFile('parted.json', entry, { ...entry, ...JSON.parse(`{${pairs}}`) });
    expect(await csvOf('--accounts', parted, '-t', 'BTC')).toBe(
      lines('account,token,balance,USD', 'Mine,BTC,4,', ',BTC,4,'),
    );
  });

  it('names the archive of a member, since an account holds whole files', async () => {
    const zip = file('some.zip', zipOf('in.csv', readFileSync(join(folder, files), 'utf8')));
    expect((await run([HOT, zip])).stderr).toMatch(/For this archive alone, .*\["some.zip"\]/);
  });

  it('does not offer a flag that it advises against', async () => {
    const files = ledger('all-bad.csv', '2019-02-07,DEPOSIT,BTC,x');
    const { stderr } = await run([HOT, files, '--on-error', 'skip']);
    expect(stderr).toMatch(/Run without --on-error skip [^{]*$/);
    const own = accountsFile('all-bad.json', { files, onError: 'skip' });
    expect((await run(['--accounts', own])).stderr).toContain(
      'Here that is "onError" in account 1 of all-bad.json.',
    );
  });

  it('shows how to give a fact that even a single file lacks', async () => {
    const header = 'Date,Coin,Amount,TransactionFee,Address,TXID,SourceAddress,PaymentID,Status';
    const name = file('either.csv', lines(header, '2021-01-05 10:00:00,XRP,9,0,r,h,,7,Completed'));
    expect((await run([name])).stderr).toContain(
      '{"files": ["either.csv"], "direction": <"in" or "out">}',
    );
  });
});

describe('--strict', () => {
  it.each(['portfolio', 'history'])(
    'makes %s fail on a warning about the data',
    async (command) => {
      const name = ledger('comment.csv', '2019-02-06,DEPOSIT,BTC,3', '# 2019-02-07,DEPOSIT,BTC,1');
      const { status, stdout, stderr } = await run([command, name, '--strict']);
      expect([status, stdout]).toEqual([1, '']);
      expect(stderr).toMatch(/^Warning: comment.csv: line 3: .*\n--strict gives no result/m);
    },
  );

  it('lets notes, and warnings about prices, pass', async () => {
    const noted = file('noted.csv', lines(HEADER, '2019-02-06,DEPOSIT,BTC,3').replaceAll(',', ';'));
    const result = await run([noted, ...PRICED, '--strict']);
    expect(result.status).toBe(0);
    expect(result.stderr).toMatch(/detected[^]*Warning: no such price/);
  });
});
