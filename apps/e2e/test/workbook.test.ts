import { balancesOf, file, HEADER, run } from './support/cli.js';
import { workbookOf } from './support/workbook.js';
import { zipOfFiles } from './support/zip.js';

const date = (days) => ({ attributes: 's="1"', content: `<v>${days}</v>` });
const clock = (days) => ({ attributes: 's="2"', content: `<v>${days}</v>` });
const NOT_AVAILABLE = { attributes: 't="e"', content: '<v>#N/A</v>' };
const UNCALCULATED = { content: '<f>1+1</f><v/>' };

/** A cell is a number, a text, or its own attributes and content. */
function cellXml(cell) {
  if (typeof cell === 'number') return `<c><v>${cell.toExponential(16)}</v></c>`;
  if (typeof cell === 'string') return `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  return `<c ${cell.attributes ?? ''}>${cell.content}</c>`;
}

/** Writes a workbook of one sheet, whose part is stored in another letter case than its target. */
function workbook(name, rows, settings = '') {
  const data = rows.map((cells) => `<row>${cells.map(cellXml).join('')}</row>`).join('');
  return file(
    name,
    zipOfFiles({
      'xl/workbook.xml': `<workbook>${settings}<sheets><sheet name="Ledger" r:id="a"/></sheets></workbook>`,
      'xl/_rels/workbook.xml.rels':
        '<Relationships><Relationship Id="a" Target="Sheet.xml"/></Relationships>',
      'xl/styles.xml':
        '<styleSheet><cellXfs><xf/><xf numFmtId="22"/><xf numFmtId="21"/></cellXfs></styleSheet>',
      'xl/sheet.xml': `<worksheet><sheetData>${data}</sheetData></worksheet>`,
    }),
  );
}

const NAMES = HEADER.split(',');
const JUNE_30 = 45107;
const LAST_SECOND = 86399 / 86400;
const deposit = (amount, token = 'BTC') => [date(JUNE_30), 'DEPOSIT', token, amount];

const KRAKEN = ['txid', 'refid', 'time', 'type', 'asset', 'amount', 'fee', 'balance'];
const kraken = (...figures) => ['a', 'b', date(JUNE_30), 'deposit', 'XXBT', ...figures];

const balances = async (...args) => balancesOf(await run(args));

test.concurrent('numbers, texts and formulas add up exactly', async () => {
  const amounts = [0.1, 1e-8, 2.125, '0.000000000000000001', { content: '<f>2*2</f><v>4</v>' }];
  const name = workbook('exact.xlsx', [
    ['Statement'],
    [],
    NAMES,
    ...amounts.map((each) => deposit(each)),
  ]);
  expect(await balances(name)).toEqual({ BTC: '6.225000010000000001' });
});

test.concurrent.each([
  [1900, JUNE_30, ''],
  [1904, JUNE_30 - 1462, '<workbookPr date1904="1"/>'],
])('the last second of a day counts in the %i date system', async (year, day, settings) => {
  const rows = [
    NAMES,
    [date(day + LAST_SECOND), 'DEPOSIT', 'BTC', 1],
    [date(day + 0.99999999999), 'DEPOSIT', 'BTC', 2],
  ];
  const name = workbook(`${year}.xlsm`, rows, settings);
  expect(await balances(name, '--as-of', '2023-06-30')).toEqual({ BTC: '1' });
});

test.concurrent('a date, a time and a zone may be in three columns', async () => {
  const at = (time, amount) => [
    date(JUNE_30 + 1),
    clock(time),
    'Asia/Tokyo',
    'DEPOSIT',
    'BTC',
    amount,
  ];
  const rows = [['Date', 'Time', 'Timezone', ...NAMES.slice(1)], at(0.25, 1), at(0.5, 2)];
  const name = workbook('clock.xlsx', rows);
  expect(await balances(name, '--as-of', '2023-06-30')).toEqual({ BTC: '1' });
});

test.concurrent('a number is no thousands beside texts with decimal commas', async () => {
  const name = workbook('commas.xlsx', [
    NAMES,
    deposit('0,5'),
    deposit(2.125),
    deposit('1.000,25'),
  ]);
  expect(await balances(name, '--decimal-mark', ',')).toEqual({ BTC: '1002.875' });
});

test.concurrent('a sheet of many chunks is read to its end', async () => {
  const deposits = Array.from({ length: 40_000 }, (_, at) => deposit((at + 1) / 1000));
  expect(await balances(workbook('long.xlsx', [NAMES, ...deposits]))).toEqual({ BTC: '800020' });
});

test.concurrent('long sheets that are passed over leave the next one whole', async () => {
  const figures = Array.from({ length: 40_000 }, (_, at) => [
    Math.sin(at),
    Math.cos(at),
    Math.tan(at),
  ]);
  const other = [['a', 'b', 'c'], ...figures];
  const sheets = { A: other, B: other, C: other, D: [NAMES, [1571967208, 'DEPOSIT', 'BTC', 1]] };
  expect(await balances(file('others.xlsx', workbookOf(sheets)))).toEqual({ BTC: '1' });
});

test.concurrent('a last cell that is left off is empty', async () => {
  const name = workbook('pending.xlsx', [KRAKEN, kraken(2, 0.5, 1.5), kraken(7, 0)]);
  expect(await balances(name)).toEqual({ BTC: '1.5' });
});

test.concurrent('a note beside the table and a total with no value do no harm', async () => {
  const rows = [NAMES, deposit(1), [...deposit(2), 'check this'], ['Total', '', '', UNCALCULATED]];
  expect(await balances(workbook('beside.xlsx', rows))).toEqual({ BTC: '3' });
});

test.concurrent.each([
  ['fee-error', [KRAKEN, kraken(2, 0, 2), kraken(2, NOT_AVAILABLE, 4)], '#N/A'],
  ['fee-formula', [KRAKEN, kraken(2, 0, 2), kraken(2, UNCALCULATED, 4)], '#UNCALCULATED!'],
  ['token-error', [NAMES, deposit(1), deposit(1, NOT_AVAILABLE)], '#N/A'],
  ['token-formula', [NAMES, deposit(1), deposit(1, UNCALCULATED)], '#UNCALCULATED!'],
  ['last-row', [NAMES, deposit(1), Array(4).fill(NOT_AVAILABLE)], '#N/A'],
])('a cell with no value makes a bad row: %s', async (name, rows, value) => {
  const { status, stdout, stderr } = await run([workbook(`${name}.xlsx`, rows)]);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr.split('\n').find((line) => line.startsWith(`${name}.xlsx[Ledger]:3: `))).toContain(
    value,
  );
});

test.concurrent(
  'an error names the row, below cells with line breaks and unread errors',
  async () => {
    const rows = [
      [...NAMES, 'note'],
      [...deposit(1), 'a\nb\nc'],
      [],
      [...deposit(2), NOT_AVAILABLE],
      deposit('much'),
    ];
    const name = workbook('notes.xlsx', rows);
    expect((await run([name])).stderr).toContain('notes.xlsx[Ledger]:5: "much" is not an amount');
  },
);

test.concurrent('a sheet that is damaged after its first rows gives no total', async () => {
  const rows = [NAMES, deposit(1), deposit({ content: '<v>1' })];
  const { status, stdout, stderr } = await run([workbook('damaged.xlsx', rows)]);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toContain('damaged.xlsx[Ledger]: the workbook is damaged');
});

test.concurrent('rows prints the stored values of a sheet', async () => {
  const rows = [
    ['Sales'],
    ['when', 'count', 'note'],
    [date(JUNE_30), 2.125, ' "a",\nb'],
    [clock(0.5), 1e-8],
  ];
  const name = workbook('sales.xlsx', rows);
  const { stdout } = await run(['rows', name, '--sheet', 'Ledger']);
  expect(stdout.trimEnd().split('\n').map(JSON.parse)).toEqual([
    { when: '2023-06-30T00:00:00', count: '2.125', note: ' "a",\nb' },
    { when: '12:00:00', count: '0.00000001', note: '' },
  ]);
});
