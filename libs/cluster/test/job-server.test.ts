import { once } from 'node:events';
import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { LedgerfoldError } from '@ledgerfold/core';
import { fileVersion } from '@ledgerfold/segment-splitter';
import { failureOf, scratchFolder } from '@ledgerfold/testing';
import { expect } from 'chai';
import { encodeJob } from '../src/job-format.js';
import { JobServer } from '../src/job-server.js';
import { Root } from '../src/root.js';

describe('JobServer', () => {
  const file = fileVersion(scratchFolder()('a,b\n'));
  const catalogue = { reducers: { sum: new URL('file:///sum.js') }, version: '1' };
  const recipe = { dialect: { delimiter: ',' }, parser: 'simd', reducer: 'file:///sum.js' };
  const range = { start: 0, end: 4 };
  const job = { file, range, startsInQuotes: false, recipe };

  /** The replies to the job, from an executor that does `run`. */
  async function serve(run, exists = () => true) {
    const locate = async ({ path }) => ({ realPath: realpathSync(path), isUnchanged: true });
    const replies = [];
    const replyQueue = { exists, send: (reply) => replies.push(reply) };
    const server = new JobServer({ run, locate }, await Root.open(dirname(file.path)), catalogue);
    await server.serve('7', encodeJob('run', job, catalogue), replyQueue);
    return replies;
  }

  const faultOf = (code) => ({ code, reason: 'it failed', remedy: 'Run again.' });
  const failWith = (code) => () => Promise.reject(new LedgerfoldError(faultOf(code)));

  it('replies with the result', async () => {
    const replies = await serve(({ range }) => ({ end: range.end }));
    expect(replies).to.deep.equal([{ jobId: '7', result: { end: 4 } }]);
  });

  it("replies with a fault of the job, and leaves the machine's to be tried again", async () => {
    const fault = faultOf('FILE_CHANGED');
    expect(await serve(failWith(fault.code))).to.deep.equal([{ jobId: '7', fault }]);
    expect((await failureOf(serve(failWith('WORKER_DIED')))).message).to.equal('it failed');
  });

  it('does not start the job of a run that is over', async () => {
    expect(await serve(expect.fail, () => false)).to.deep.equal([]);
  });

  it('drops a job when its run ends', async () => {
    let isStarted = false;
    async function runForEver(_job, signal) {
      isStarted = true;
      await once(signal, 'abort');
      signal.throwIfAborted();
    }
    expect(await serve(runForEver, () => !isStarted)).to.deep.equal([]);
    expect(isStarted).to.equal(true);
  });
});
