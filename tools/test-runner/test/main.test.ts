import { expect } from 'chai';
import { jestProject, project, workspace } from './workspace.js';

const PASSES = "it('passes', () => {});";
const FAILS = "it('fails', () => { throw new Error('wrong'); });";
const skips = (name) =>
  `describe.skip('${name}', () => { it('a', () => {}); it('b', () => {}); });`;

function expectEnd({ status, lines, output }, expectedStatus, ...lastLines) {
  expect(lines.slice(-lastLines.length), output).to.deep.equal(lastLines);
  expect(status).to.equal(expectedStatus);
}

describe('npm test', () => {
  it("sums Mocha's and Jest's results after their output, and says what to install", () => {
    const run = workspace(
      project('a', [PASSES + PASSES + skips('[needs redis-server]')]),
      jestProject('b', [PASSES + skips('[needs chromium]') + skips('on Linux')]),
    ).runTests();
    expect(run.output).to.include('2 passing').and.include('4 skipped, 1 passed, 5 total');
    expectEnd(
      run,
      0,
      'To run the skipped tests, install: chromium, redis-server',
      '3 passed, 0 failed, 6 skipped',
    );
  });

  it("counts Mocha's failed tests and hooks", () => {
    const badHook = `describe('x', () => { before(() => { throw new Error(); }); ${PASSES} });`;
    const run = workspace(project('a', [PASSES + FAILS + FAILS + badHook])).runTests();
    expectEnd(run, 1, '1 passed, 3 failed, 0 skipped');
  });

  it("counts Jest's failed tests, and a file that does not load", () => {
    const run = workspace(jestProject('a', [PASSES + FAILS + FAILS, 'throw 1;'])).runTests();
    expectEnd(run, 1, '1 passed, 3 failed, 0 skipped');
  });

  it('counts a project that is killed, is not built, or crashes after its tests', () => {
    const { write, runTests } = workspace(
      project('killed', ["it('dies', () => process.kill(process.pid, 'SIGKILL'));"]),
      project('late', [`${PASSES} process.on('beforeExit', () => process.exit(9));`]),
      project('unbuilt', [PASSES], { build: { options: { command: 'exit 1' } } }),
    );
    write({ 'libs/unbuilt/.test-results.json': '{ "passed": 50, "failed": 0, "skipped": [] }' });
    expectEnd(
      runTests(),
      1,
      'These crashed or were not built, and count as one failure each: killed, unbuilt',
      '1 passed, 3 failed, 0 skipped',
    );
  });

  it('fails when Nx cannot start', () => {
    const run = workspace({ 'libs/a/package.json': '{' }).runTests();
    expectEnd(
      run,
      1,
      'Nx failed outside the tests, which counts as one failure.',
      '0 passed, 1 failed, 0 skipped',
    );
  });

  it('counts only the projects and tests that are asked for', () => {
    const { runTests } = workspace(project('a', [PASSES + FAILS]), project('b', [PASSES]));
    const run = runTests('-p', 'a', '--', '--grep=passes');
    expectEnd(run, 0, '1 passed, 0 failed, 0 skipped');
  });

  describe('of a project whose tests are cached', () => {
    const { runTests } = workspace(project('a', [PASSES], { test: { cache: true } }));
    before('fill the cache', () => runTests());

    it('counts the tests that Nx replays', () => {
      const replay = runTests();
      expect(replay.output).to.match(/a:test +\[local cache\]/);
      expectEnd(replay, 0, '1 passed, 0 failed, 0 skipped');
    });
  });
});
