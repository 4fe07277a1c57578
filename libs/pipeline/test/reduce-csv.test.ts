import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { reduceCsv } from '@ledgerfold/pipeline';
import { failureOf, scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';

const write = scratchFolder();
const reducer = new URL('./sum-by-key.js', import.meta.url);
const ROWS = `note;count;key\n${'"a\nb";9007199254740993;x\n;-1;y\n  \n'.repeat(10)}`;

describe('reduceCsv', () => {
  it('brings maps and bigints whole from forks, from this process and from a stream', async () => {
    const totals = await Promise.all([
      reduceCsv(write(ROWS), { reducer, workers: 2, segmentSize: 40 }),
      reduceCsv(write(ROWS), { reducer, workers: 1, parser: 'readline' }),
      reduceCsv(write(gzipSync(ROWS)), { reducer }),
    ]);
    for (const total of totals) {
      expect(Object.fromEntries(total)).to.deep.equal({ x: 90071992547409930n, y: -10n });
    }
  });

  it('says how to pass a reducer that was given inline, or as a path', async () => {
    const inline = { columns: [], start: () => 0, add: () => 0, merge: () => 0 };
    for (const options of [
      { reducer: () => 0 },
      { reducer: inline },
      { reducer: './a.js' },
      () => 0,
    ]) {
      const { code, message } = await failureOf(reduceCsv(write(ROWS), options));
      expect(code).to.equal('USAGE_BAD_REDUCER');
      expect(message).to.include("{ reducer: new URL('./my-reducer.js', import.meta.url) }");
    }
  });

  it('names a module that is missing, and not the input', async () => {
    const missing = new URL('./missing.js', import.meta.url);
    for (const options of [{ reducer: missing }, { reducer, parser: missing }]) {
      const { fault } = await failureOf(reduceCsv(write(ROWS), { ...options, workers: 2 }));
      expect(fault).to.include({ code: 'USAGE_MODULE_NOT_FOUND', file: missing.href });
    }
  });

  it('works in this process, with one note, where no other can be started', async () => {
    const { execPath } = process;
    const notes = [];
    process.execPath = `${execPath}.missing`;
    const options = { reducer, workers: 3, segmentSize: 40, onNote: (note) => notes.push(note) };
    const total = await reduceCsv(write(ROWS), options).finally(
      () => (process.execPath = execPath),
    );
    expect(total.get('y')).to.equal(-10n);
    expect(notes).to.eql([
      'no other process can be started (the system refused), so the work is done in this one',
    ]);
  });

  it('starts forks with the loader that a reducer needs', async () => {
    const typed = write(`export { default } from '${reducer}'; enum NeedsALoader {}`, 'typed.mts');
    const { execArgv } = process;
    process.execArgv = ['--import', 'tsx/esm'];
    const total = await reduceCsv(write(ROWS), {
      reducer: pathToFileURL(typed),
      workers: 2,
      segmentSize: 40,
    }).finally(() => (process.execArgv = execArgv));
    expect(total.get('y')).to.equal(-10n);
  });

  it('gives the total of no rows for a header alone', async () => {
    expect(await reduceCsv(write('key,count\n'), { reducer })).to.deep.equal(new Map());
  });

  for (const [problem, text, code, line] of [
    ['a row that the reducer throws on', `${ROWS};1.5;x\n`, 'REDUCER_FAILED', 42],
    ['a row of another width', `${ROWS}1;x\n`, 'ROW_FIELD_COUNT', 42],
    ['a missing column', 'key,sum\nx,1\n', 'REDUCER_COLUMN', 1],
    ['a column that is there twice', 'key,count,count\nx,1,2\n', 'REDUCER_COLUMN', 1],
  ]) {
    it(`places ${problem}`, async () => {
      const file = write(text);
      const { fault } = await failureOf(reduceCsv(file, { reducer, workers: 1, segmentSize: 40 }));
      expect(fault).to.include({ code, file, line });
    });
  }

  it('refuses a module that is no reducer', async () => {
    const empty = new URL('data:text/javascript,export default {}');
    const error = await failureOf(reduceCsv(write(ROWS), { reducer: empty }));
    expect(error).to.include({ code: 'USAGE_BAD_REDUCER' });
  });
});
