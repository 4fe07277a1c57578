import { failureOf } from '@ledgerfold/testing';
import { expect } from 'chai';
import { decodeJob, encodeJob } from '../src/job-format.js';

const catalogueAt = (href, version = '1.0.0') => ({ reducers: { sum: new URL(href) }, version });
const HERE = catalogueAt('file:///here/sum.js');
const THERE = catalogueAt('file:///there/sum.js');

const JOB = {
  file: { path: '/data/a.csv', size: 100, stamp: 'stamp' },
  range: { start: 10, end: 100 },
  startsInQuotes: false,
  recipe: { dialect: { delimiter: ',' }, parser: 'simd', reducer: 'file:///here/sum.js' },
};
const QUEUED = JSON.parse(JSON.stringify(encodeJob('run', JOB, HERE)));

const withRecipe = (job, change) => ({ ...job, recipe: { ...job.recipe, ...change } });
const refusalOf = (job) => failureOf(() => decodeJob({ ...QUEUED, job }, THERE));

describe('the job format', () => {
  it("gives a worker its own copy of the reducer, and not the submitter's path", () => {
    expect(JSON.stringify(QUEUED)).not.to.include('here');
    expect(decodeJob(QUEUED, THERE)).to.deep.equal(
      withRecipe(JOB, { reducer: 'file:///there/sum.js' }),
    );
  });

  it('refuses another version or format', async () => {
    const newer = catalogueAt('file:///there/sum.js', '1.0.1');
    expect((await failureOf(() => decodeJob(QUEUED, newer))).code).to.equal('CLUSTER_VERSION');
    const other = { run: 'run', format: 'version 1.0.0, format 0' };
    expect((await failureOf(() => decodeJob(other, THERE))).code).to.equal('CLUSTER_VERSION');
  });

  for (const change of [
    { parser: 'file:///own/parser.js' },
    { parser: 'constructor' },
    { reducer: 'file:///there/sum.js' },
    { reducer: 'constructor' },
  ]) {
    it(`refuses ${JSON.stringify(change)} on both sides`, async () => {
      const unsent = await failureOf(() => encodeJob('run', withRecipe(JOB, change), HERE));
      expect(unsent.code).to.equal('CLUSTER_UNKNOWN_CODE');
      expect((await refusalOf(withRecipe(QUEUED.job, change))).fault).to.deep.equal(unsent.fault);
    });
  }

  const { job } = QUEUED;
  for (const [part, malformed] of [
    ['file', null],
    ['file', { ...job, file: { ...job.file, path: 'a.csv' } }],
    ['range', { ...job, range: null }],
    ['range', { ...job, range: { start: -1, end: 5 } }],
    ['range', { ...job, range: { start: 5, end: 5 } }],
    ['range', { ...job, range: { start: 5, end: 101 } }],
    ['range', { ...job, range: { start: '5', end: 100 } }],
    ['startsInQuotes', { ...job, startsInQuotes: 'no' }],
    ['bufferSize', { ...job, bufferSize: 0.5 }],
    ['dialect', { ...job, recipe: undefined }],
    ['dialect', withRecipe(job, { dialect: { delimiter: '"' } })],
    ['header', withRecipe(job, { header: [1] })],
    ['parser', withRecipe(job, { parser: ['simd'] })],
    ['reducer', withRecipe(job, { reducer: ['sum'] })],
  ]) {
    it(`refuses a malformed ${part}`, async () => {
      const { code, message } = await refusalOf(malformed);
      expect(code).to.equal('CLUSTER_BAD_JOB');
      expect(message).to.include(`no valid ${part}`);
    });
  }
});
