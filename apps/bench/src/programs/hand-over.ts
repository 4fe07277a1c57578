// Gets a file's bytes to a forked copy of itself, which prints how many arrived.
import { fork, type ChildProcess } from 'node:child_process';
import { chunksOf, countBytes } from './chunks.js';

export type HandOver = 'range' | 'pipe' | 'messages';

interface Way {
  send(child: ChildProcess): Promise<void>;
  receive(): Promise<number>;
}

const [file, size, way] = process.argv.slice(2) as [string, string, HandOver];

function post(child: ChildProcess, message: object | string): Promise<void> {
  return new Promise((sent) => child.send(message, () => sent()));
}

/** Sums `bytesOf` over the parent's messages, up to the one that says "end". */
function receiveMessages<T>(bytesOf: (message: T) => number): Promise<number> {
  let bytes = 0;
  return new Promise((resolve) => {
    process.on('message', (message) => {
      if (message === 'end') resolve(bytes);
      else bytes += bytesOf(message as T);
    });
  });
}

const WAYS: Record<HandOver, Way> = {
  range: {
    send: (child) => post(child, { file }).then(() => post(child, 'end')),
    receive: () => receiveMessages<{ file: string }>((job) => countBytes(job.file, Number(size))),
  },
  messages: {
    async send(child) {
      for (const chunk of chunksOf(file, Number(size))) await post(child, chunk);
      await post(child, 'end');
    },
    receive: () => receiveMessages<Buffer>((chunk) => chunk.length),
  },
  pipe: {
    async send({ stdin }) {
      for (const chunk of chunksOf(file, Number(size))) {
        await new Promise((written) => stdin!.write(chunk, written));
      }
      stdin!.end();
    },
    receive: () => process.stdin.reduce((bytes, chunk: Buffer) => bytes + chunk.length, 0),
  },
};

if (process.send) {
  console.log(String(await WAYS[way].receive()));
  process.disconnect();
} else {
  const child = fork(import.meta.filename, [file, size, way], {
    serialization: 'advanced',
    stdio: ['pipe', 'inherit', 'inherit', 'ipc'],
  });
  await WAYS[way].send(child);
}
