/* A forked process's entry point. It answers each job with a `Reply` until its parent exits. */
import { faultOf } from './faults.js';
import type { Reply } from './fork.js';
import type { SegmentJob } from './job.js';
import { SegmentRunner } from './segment-runner.js';

/** During a job, a fork only has to notice that its parent is gone. */
const PAUSE_EVERY_MS = 50;

const runner = new SegmentRunner(PAUSE_EVERY_MS);

async function answer(job: SegmentJob): Promise<void> {
  const reply: Reply = await runner.run(job).then(
    (result) => ({ result }),
    (error: unknown) => ({ fault: faultOf(error) }),
  );
  process.send?.(reply, (error: Error | null) => {
    if (error) process.exit(1);
  });
}

process.on('message', (job: SegmentJob) => void answer(job));
process.on('disconnect', () => process.exit());
