import { expect } from 'chai';
import { execute } from '../src/harness/execute.js';
import { race } from '../src/harness/race.js';
import { summarise } from '../src/harness/result.js';

function contestant(name, check = () => {}, script = '0') {
  return {
    entrant: { name, role: 'peer', workers: 1 },
    args: ['-e', script],
    roughSeconds: 1,
    check,
  };
}

const quiet = { runs: 2, budget: Infinity, log: () => {} };

describe('race', () => {
  it('interleaves contestants back and forth, and reports after every run', async () => {
    const order = [];
    const counts = [];
    const entered = ['a', 'b'].map((name) => contestant(name, () => order.push(name)));
    const onResults = (results) => counts.push(results.map(({ runs }) => runs.length).join(''));
    await race(entered, { ...quiet, onResults });
    expect(order).to.eql(['a', 'b', 'b', 'a']);
    expect(counts).to.eql(['10', '11', '12', '22']);
  });

  it('gives one run, and no more, to a contestant that is over its budget', async () => {
    const [{ runs }] = await race([contestant('slow')], { ...quiet, budget: 1e-6 });
    expect(runs).to.have.length(1);
  });

  it('counts no time of a contestant that was wrong once', async () => {
    let answers = 0;
    const flaky = contestant('flaky', () => {
      if (++answers === 2) throw new Error('wrong answer');
    });
    const [result] = await race([flaky], { ...quiet, runs: 3 });
    expect(answers).to.equal(2);
    expect(result.runs).to.have.length(1);
    expect(result.failure).to.equal('wrong answer');
    expect(summarise(result)).to.equal(undefined);
  });

  it('keeps a crashed contestant, with its reason, and goes on', async () => {
    const crashing = contestant('crashing', undefined, 'throw new TypeError("no good")');
    const [crashed, sound] = await race([crashing, contestant('sound')], { ...quiet, runs: 1 });
    expect(crashed).to.deep.include({ runs: [], failure: 'exit 1: TypeError: no good' });
    expect(sound.runs).to.have.length(1);
  });
});

describe('execute', () => {
  it('counts the memory of a child that outlives its parent', async () => {
    // Its standard input closes when the parent exits.
    const child = 'process.stdin.resume().on("end", () => Buffer.alloc(150e6, 1))';
    const parent = `child_process.spawn(process.execPath, ['-e', '${child}'], { stdio: ['pipe', 1, 2] }).unref()`;
    const { usage } = await execute(['-e', parent]);
    expect(usage.processes).to.equal(2);
    expect(usage.largestPeakBytes).to.be.within(150e6, 300e6);
    expect(usage.totalPeakBytes - usage.largestPeakBytes).to.be.within(10e6, 100e6);
  });

  it("keeps the user's environment from a contestant", async () => {
    process.env.BENCH_TEST_SETTING = 'set';
    const { stdout } = await execute(['-p', 'process.env.BENCH_TEST_SETTING']);
    expect(stdout).to.equal('undefined\n');
  });
});
