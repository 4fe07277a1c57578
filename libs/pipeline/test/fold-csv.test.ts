import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { foldCsv, LocalExecutor } from '@ledgerfold/pipeline';
import { openCsv } from '@ledgerfold/source';
import { csvText, failureOf, itInBatches, naiveRecords, scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';
import fc from 'fast-check';

const write = scratchFolder();
const reducer = new URL('./list-rows.js', import.meta.url);
const executors = [1, 2, 3].map((workers) => new LocalExecutor({ workers }));
after(() => Promise.all(executors.map((executor) => executor.close())));

/** Each row after the header, with its line in the file. */
async function rowsOf(path, options) {
  const input = await openCsv(path, { delimiter: ',' });
  const rows = [];
  for await (const { partial, firstLine } of foldCsv(input, {
    reducer,
    executor: executors[1],
    ...options,
  })) {
    rows.push(...partial.map(([line, ...fields]) => [line + firstLine - 1, ...fields]));
  }
  return rows;
}

const numbered = (count) => Array.from({ length: count }, (_, row) => `${row},x\n`).join('');

describe('foldCsv', () => {
  const division = fc.record({
    executor: fc.constantFrom(...executors),
    segmentSize: fc.integer({ min: 1, max: 200 }),
    bufferSize: fc.integer({ min: 1, max: 200 }),
    reducerOptions: fc.constantFrom({}, { most: 1 }),
  });
  itInBatches(
    'gives every row once and in order, or the first error, however the work is divided',
    fc.asyncProperty(csvText, division, fc.nat(7), async (body, options, packing) => {
      const text = `a,b\n${body}`;
      const records = naiveRecords(text).slice(1);
      const bad = records.find(({ fields, isMalformed }) => !fields || isMalformed);
      const run = rowsOf(write(packing === 0 ? gzipSync(text) : text), options);
      if (bad) expect((await failureOf(run)).fault.line).to.equal(bad.line);
      else expect(await run).to.deep.equal(records.map(({ line, fields }) => [line, ...fields]));
    }),
    { cases: 250, batchSize: 25 },
  );

  it('ignores an error in rows that a wrong guess made up', async () => {
    const rows = await rowsOf(write('a,b\n1,"xxxx\nthrow,1\n"\n2,y\n'), { segmentSize: 5 });
    const whole = await rowsOf(write(`a,b\n1,"${'x'.repeat(30)}\nthrow,1\n"\n2,y\n`), {
      segmentSize: 30,
    });
    expect([rows, whole].map((listed) => listed.map(([line]) => line))).to.deep.equal([
      [2, 5],
      [2, 5],
    ]);
  });

  it("reports a reducer's own error", async () => {
    const { message } = await failureOf(
      rowsOf(write('a,b\n1,x\nthrow,x\n2,x\n'), { segmentSize: 99 }),
    );
    expect(message).to.include('TypeError: no good');
  });

  it('refuses a record past the limit that many segments share', async () => {
    const path = write(`a,b\n1,x\n2,"${'x\n'.repeat(9 * 2 ** 20)}"\n`);
    const { fault } = await failureOf(
      rowsOf(path, {
        parser: 'buffer',
        reducer: new URL(
          'data:text/javascript,export default () => ({ add() {}, take: () => [] })',
        ),
      }),
    );
    expect(fault).to.include({ code: 'LIMIT_RECORD_SIZE', line: 3 });
  });

  describe('when a worker dies', () => {
    // The second segment is the fork's first.
    const path = write(`a,b\n0,${'x'.repeat(60)}\ndie,x\n${numbered(50)}`);
    async function run(lives, deaths) {
      const executor = new LocalExecutor({ workers: 2 });
      const options = { executor, reducerOptions: { deaths, lives }, segmentSize: 50 };
      return (await rowsOf(path, options).finally(() => executor.close())).length;
    }

    it('redoes its segment, and counts it once', async () => {
      const deaths = write('');
      expect(await run(2, deaths)).to.equal(52);
      expect(readFileSync(deaths, 'utf8')).to.equal('xx');
    });

    it('fails if it keeps dying', async () => {
      expect(await failureOf(run(99, write('')))).to.include({ code: 'WORKER_DIED' });
    });
  });

  it('fails when the file shrinks', async () => {
    const path = write(`a,b\n0,x\nshrink,x\n${numbered(50)}`);
    const error = await failureOf(
      rowsOf(path, { segmentSize: 40, reducerOptions: { shrink: path } }),
    );
    expect(error).to.include({ code: 'FILE_CHANGED' });
  });

  it('fails when the file is replaced, even at its very last row', async () => {
    const text = `a,b\n${numbered(50)}replace,x`;
    const path = write(text);
    const error = await failureOf(
      rowsOf(path, { reducerOptions: { replace: [write(text), path] } }),
    );
    expect(error).to.include({ code: 'FILE_CHANGED' });
  });

  it('stops when it is aborted', async () => {
    const controller = new AbortController();
    const options = {
      segmentSize: 8,
      signal: controller.signal,
      onProgress: () => controller.abort(),
    };
    expect(await failureOf(rowsOf(write(`a,b\n${numbered(500)}`), options))).to.include({
      name: 'AbortError',
    });
  });

  it('names the parsers when it is given an unknown one', async () => {
    const { message } = await failureOf(rowsOf(write('a,b\n'), { parser: 'magic' }));
    expect(message).to.include('simd, buffer, readline');
  });
});
