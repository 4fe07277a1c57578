import { Transform, type TransformCallback } from 'node:stream';

type Outputs<Out> = Iterable<Out> | AsyncIterable<Out>;

/** The part of a stage that does the work, and no I/O. */
export interface StageCore<In, Out> {
  push(input: In): Outputs<Out>;
  end?(): Outputs<Out>;
}

/** Puts a core in an object-mode stream, which brings back-pressure, errors and aborting. */
export function stage<In, Out>(core: StageCore<In, Out>): Transform {
  const emit = (produce: () => Outputs<Out>, done: TransformCallback): void => {
    const forward = async (): Promise<void> => {
      for await (const output of produce()) stream.push(output);
    };
    forward().then(() => done(), done);
  };
  const stream: Transform = new Transform({
    objectMode: true,
    // Each item is a whole batch, so a short queue is enough.
    highWaterMark: 2,
    transform: (input: In, _encoding, done) => emit(() => core.push(input), done),
    flush: (done) => emit(() => core.end?.() ?? [], done),
  });
  return stream;
}
