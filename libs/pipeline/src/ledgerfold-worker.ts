/* A forked process's entry point. It answers each request with a `Reply` until its parent exits. */
import { faultOf } from './faults.js';
import type { Reply, Request } from './fork.js';
import { locate } from './locate.js';
import { SegmentRunner } from './segment-runner.js';

/** During a job, a fork only has to notice that its parent is gone. */
const PAUSE_EVERY_MS = 50;

const runner = new SegmentRunner(PAUSE_EVERY_MS);

async function answer(request: Request): Promise<void> {
  const work = 'job' in request ? runner.run(request.job) : locate(request.file);
  const reply: Reply<unknown> = await work.then(
    (result) => ({ result }),
    (error: unknown) => ({ fault: faultOf(error) }),
  );
  process.send?.(reply, (error: Error | null) => {
    if (error) process.exit(1);
  });
}

process.on('message', (request: Request) => void answer(request));
process.on('disconnect', () => process.exit());
