import { ReadableStream } from 'node:stream/web';
import { createTarDecoder } from 'modern-tar';
import { asDamage } from '../formats.js';
import { asBuffer, type Member } from './member.js';

/**
 * Yields a tar's members as they are stored, folders too. Each can be read until the next is asked
 * for. The iteration ends without an error only if the archive is whole.
 */
export async function* tarMembers(chunks: AsyncIterable<Buffer>): AsyncGenerator<Member> {
  // Unless it is strict, the decoder takes a cut-off archive for a shorter one.
  const entries = ReadableStream.from(chunks).pipeThrough(createTarDecoder({ strict: true }));
  for await (const { header, body } of reportingDamage(entries)) {
    const reader = body.getReader();
    const next = (): ReturnType<typeof reader.read> =>
      reader.read().catch((error: unknown) => Promise.reject(toDamage(error)));
    const name = header.name.replace(/^(?:\.?\/)+/, '');
    yield {
      name: header.type === 'directory' ? `${name}/` : name,
      isSpecial: header.type !== 'file',
      async *read() {
        for (let chunk; !(chunk = await next()).done;) yield asBuffer(chunk.value);
      },
    };
    // Cancelling the body instead could cut off that of a later member.
    while (!(await next()).done);
  }
}

async function* reportingDamage<Entry>(entries: AsyncIterable<Entry>): AsyncGenerator<Entry> {
  try {
    yield* entries;
  } catch (error) {
    throw toDamage(error);
  }
}

function toDamage(error: unknown): unknown {
  return asDamage(error, 'tar', /truncated/);
}
