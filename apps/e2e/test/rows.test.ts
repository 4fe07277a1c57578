import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { file, folder, run, start } from './support/cli.js';
import { until } from './support/until.js';

const PEOPLE = file(
  'people.csv',
  '\ufeffname,note\r\n"Doe, Jo","said ""hi""\r\ntwice"\r\nZoë, € \n007,',
);
const LONG = file('long.csv', `a,b\n${'1,2\n'.repeat(500_000)}`);

const objectsOf = ({ stdout }) => stdout.trimEnd().split('\n').map(JSON.parse);

test.concurrent.each([
  'simd',
  'buffer',
  'readline',
  'fast-csv',
  'csv-parse',
  'csv-parser',
  'papaparse',
])('--parser %s gives any CSV as JSON lines of text', async (parser) => {
  const result = await run(['rows', PEOPLE, '--parser', parser]);
  expect(result.status).toBe(0);
  expect(objectsOf(result)).toEqual([
    { name: 'Doe, Jo', note: 'said "hi"\r\ntwice' },
    { name: 'Zoë', note: ' € ' },
    { name: '007', note: '' },
  ]);
});

test.concurrent(
  'a parser that would misread a row refuses, and names one that reads it',
  async () => {
    const name = file('stray-quote.csv', 'item,count\n5" disk,1\ncable,2\n');
    const { status, stderr } = await run(['rows', name, '--parser', 'csv-parser']);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^stray-quote.csv:2: [^]+Pass --parser simd/);
    expect(objectsOf(await run(['rows', name]))[0]).toEqual({ item: '5" disk', count: '1' });
  },
);

test.concurrent('reads gzip from standard input, and says what it detected', async () => {
  expect(await run(['rows', '-'], { input: gzipSync('a;b\n1,5;2\n') })).toMatchObject({
    stdout: '{"a":"1,5","b":"2"}\n',
    stderr: 'standard input: detected gzip, semicolons\n',
  });
});

test.concurrent('loses no column to its name', async () => {
  const { stdout } = await run(['rows', file('names.csv', 'a,a,a_2,__proto__,1\nv,w,x,y,z\n')]);
  expect(stdout).toBe('{"a":"v","a_3":"w","a_2":"x","__proto__":"y","1":"z"}\n');
});

test.concurrent('warns of text that is not UTF-8, which --encoding reads', async () => {
  const name = file('legacy.csv', Buffer.from('name\nZoë\n', 'latin1'));
  expect((await run(['rows', name])).stderr).toContain('pass --encoding');
  expect(objectsOf(await run(['rows', name, '--encoding', 'latin1']))).toEqual([{ name: 'Zoë' }]);
});

describe('a bad row', () => {
  const RAGGED = file('ragged.csv', 'a,b\n1,2\n3\n4,5\n');

  test.concurrent('ends the output, after the rows before it', async () => {
    const { status, stdout, stderr } = await run(['rows', RAGGED]);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '{"a":"1","b":"2"}\n' });
    expect(stderr).toContain(
      'ragged.csv:3: this row has too few fields: 1, where the header has 2',
    );
  });

  test.concurrent('can be skipped and listed', async () => {
    const result = await run(['rows', RAGGED, '--on-error', 'skip', '--rejects', 'rejects.csv']);
    expect(objectsOf(result).map(({ a }) => a)).toEqual(['1', '4']);
    expect(result.stderr).toBe('Skipped 1 bad row, listed in rejects.csv\n');
    expect(readFileSync(join(folder, 'rejects.csv'), 'utf8')).toContain(
      '\nragged.csv,3,ROW_FIELD_COUNT,',
    );
  });
});

test.concurrent('prints before its input ends, and stops quietly on a closed pipe', async () => {
  const { child, done } = start(['rows', '-'], { input: null });
  child.stdin.write(readFileSync(join(folder, LONG)));
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await done).toMatchObject({ status: 0, stderr: '' });
});

test.concurrent('obeys a signal while its reader takes nothing', async () => {
  const { child, done } = start(['rows', LONG]);
  child.stdout.pause();
  try {
    await until(() => child.stdout.readableLength > 0);
    child.kill('SIGTERM');
    await until(() => child.signalCode);
  } finally {
    child.stdout.destroy();
  }
  expect(await done).toMatchObject({ signal: 'SIGTERM', stderr: '' });
});

test.concurrent(
  'skipping tells the lines of a long bad row, and fails if no row is good',
  async () => {
    const skip = (name, rows) => run(['rows', file(name, `a,b\n${rows}`), '--on-error', 'skip']);
    const long = await skip('long-bad.csv', '1,2\n"3,4\n5,6\n7,8"\n');
    expect(long.stderr).toContain('Warning: long-bad.csv: line 3: this skipped row takes 3 lines');
    const none = await skip('all-bad.csv', '1\n2\n');
    expect(none).toMatchObject({ status: 1, stdout: '' });
    expect(none.stderr).toContain('all-bad.csv:2: every row is bad');
  },
);
