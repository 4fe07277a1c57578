import type { Random } from '@ledgerfold/generator';

/** What means something to a parser, and the bytes next to the digits. */
const TELLING = Buffer.from('"",,;\t|\n\n\r  ..--++eE0123456789/:TZ#\0\x7f\xff', 'latin1');

type Mutation = (random: Random, bytes: Buffer, at: number) => Buffer;

const spliced = (bytes: Buffer, at: number, removed: number, added: ArrayLike<number>): Buffer =>
  Buffer.concat([bytes.subarray(0, at), Uint8Array.from(added), bytes.subarray(at + removed)]);

const MUTATIONS: readonly Mutation[] = [
  (random, bytes, at) => spliced(bytes, at, 1, [random.pick(TELLING)]),
  (random, bytes, at) => spliced(bytes, at, 1, [0x30 + random.below(10)]),
  (random, bytes, at) => spliced(bytes, at, 0, [random.pick(TELLING)]),
  (random, bytes, at) => spliced(bytes, at, 1, [random.below(256)]),
  (random, bytes, at) => spliced(bytes, at, random.pick([1, 1, 1, 2, 7, 40]), []),
  (random, bytes, at) =>
    spliced(bytes, at, 0, Buffer.alloc(random.between(2, 130), random.pick(TELLING))),
  (random, bytes, at) =>
    spliced(bytes, at, 0, bytes.subarray(random.below(bytes.length)).subarray(0, 70)),
];

export function mutate(random: Random, original: Buffer): Buffer {
  let bytes = original;
  for (let count = random.pick([0, 1, 2, 5, 20, 60]); count > 0; count--) {
    bytes = random.pick(MUTATIONS)(random, bytes, random.below(bytes.length));
  }
  return random.below(10) === 0 ? bytes.subarray(0, random.below(bytes.length)) : bytes;
}
