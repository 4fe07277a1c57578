import { Transform, type TransformCallback } from 'node:stream';

type Outputs<Out> = Iterable<Out> | AsyncIterable<Out>;

/** A stage's logic, with no I/O. */
export interface StageCore<In, Out> {
  push(input: In): Outputs<Out>;
  end?(): Outputs<Out>;
}

/** Wraps a core in an object-mode stream, which adds back-pressure, errors and aborting. */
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
