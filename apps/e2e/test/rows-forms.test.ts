import { file, run } from './support/cli.js';

const PARSERS = ['simd', 'buffer', 'readline', 'fast-csv', 'csv-parse', 'csv-parser', 'papaparse'];
const HEADER = 'timestamp,transaction_type,token,amount,note';
const AS_CSV = ['--format', 'csv', '--prices', 'none'];

test.concurrent.each(PARSERS)('rows reads joined reports with --parser %s', async (parser) => {
  const report = (month, row) =>
    `\ufeffsep=;\r\nSales in ${month}\r\n\r\n"city";sales\r\n${row};\r\n`;
  const name = file(`joined-${parser}.csv`, report('May', 'Oslo;4') + report('June', 'Lima;7'));
  const { stdout, stderr } = await run(['rows', name, '--parser', parser]);
  expect(stdout).toBe('{"city":"Oslo","sales":"4"}\n{"city":"Lima","sales":"7"}\n');
  expect(stderr).toContain('detected semicolons, 1 title row, trailing separators');
  expect(stderr).toContain('a repeated header on line 9, and the rows above it from line 6');
});

test.concurrent('rows keys each of several tables by its own header', async () => {
  file('tables-1.csv', 'a,b\n1,2\n');
  file('tables-2.csv', 'c;d\n3;4\n');
  expect((await run(['rows', 'tables-*.csv'])).stdout).toBe(
    '{"a":"1","b":"2"}\n{"c":"3","d":"4"}\n',
  );
});

describe('a backslash before a quote', () => {
  const ledger = (note) =>
    `${HEADER}\n1680000000,DEPOSIT,BTC,1,${note}\n1680000001,DEPOSIT,BTC,2,\n`;
  const NAMES = [file('inner.csv', ledger('"a \\"b\\" c"')), file('last.csv', ledger('"5\\""'))];

  test.concurrent.each(PARSERS)('suggests --escape with --parser %s', async (parser) => {
    for (const name of NAMES) {
      const { status, stderr } = await run([name, '--parser', parser]);
      expect(status).toBe(1);
      expect(stderr).toMatch(/\.csv:2: [^]+pass --escape '\\'/);
    }
  });

  test.concurrent('is read with --escape', async () => {
    expect((await run([...NAMES, '--escape', '\\', ...AS_CSV])).stdout).toContain('BTC,6');
    expect((await run(['rows', NAMES[0], '--escape', '\\'])).stdout).toContain('"a \\"b\\" c"');
    expect((await run([NAMES[0], '--escape', 'x'])).status).toBe(2);
  });
});

test.concurrent('--header-line chooses the header, and warns of a row above it', async () => {
  const name = file(
    'below.csv',
    `1680000000,DEPOSIT,BTC,1,\n\n${HEADER}\n1680000001,DEPOSIT,BTC,2,\n`,
  );
  const { stdout, stderr } = await run([name, '--header-line', '3', ...AS_CSV]);
  expect(stdout).toContain('BTC,2');
  expect(stderr).toContain('Warning: below.csv: line 1: ');
  expect((await run([name, '--header-line', '2'])).stderr).toContain('no row begins on line 2');
  expect((await run([name, '--header-line', '0'])).status).toBe(2);
});

test('rows does not advise --header-line where it is given', async () => {
  const name = file('titled.csv', 'Sales\n\ncity,sales\nOslo,4\n');
  const { stderr } = await run(['rows', name, '--header-line', '3']);
  expect(stderr).toContain('passed over the rows above line 3\n');
});
