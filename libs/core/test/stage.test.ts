import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { stage } from '@ledgerfold/core';
import { expect } from 'chai';

describe('stage', () => {
  it('hands on what its core yields, to the end', async () => {
    const doubled = Readable.from([1, 2]).pipe(stage({ push: (n) => [n, n], end: () => ['end'] }));
    expect(await doubled.toArray()).to.deep.equal([1, 1, 2, 2, 'end']);
  });

  it('stops reading for a slow consumer, and ends on abort', async () => {
    let pushed = 0;
    const controller = new AbortController();
    const stuck = new Writable({ objectMode: true, highWaterMark: 1, write() {} });
    const source = Readable.from(Array.from({ length: 1000 }, (_, n) => n));
    const run = pipeline(source, stage({ push: () => [++pushed] }), stuck, controller);
    for (let turn = 0; turn < 20; turn++) await setImmediate();
    controller.abort();
    expect(await run.catch(({ name }) => name)).to.equal('AbortError');
    expect(pushed).to.be.within(1, 10);
  });
});
