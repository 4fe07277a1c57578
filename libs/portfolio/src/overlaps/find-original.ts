import { createHash } from 'node:crypto';
import { readAgain, type Chunks } from './read-again.js';
import type { SeenLedger } from './seen-ledger.js';

/** The first of the `earlier` ledgers whose data is the same as this one's, byte for byte. */
export async function originalOf(
  seen: SeenLedger,
  earlier: readonly SeenLedger[],
  signal: AbortSignal | undefined,
): Promise<SeenLedger | undefined> {
  const candidates = earlier.filter((other) => mayBeSame(seen, other));
  if (candidates.length === 0) return undefined;
  const unread = [...candidates, seen].filter(({ digest }) => digest === undefined);
  await readAgain(unread, setDigest, signal);
  return candidates.find(({ digest }) => digest === seen.digest);
}

function mayBeSame(a: SeenLedger, b: SeenLedger): boolean {
  const sizesDiffer = a.size !== undefined && b.size !== undefined && a.size !== b.size;
  return !sizesDiffer && a.canBeReadAgain && b.canBeReadAgain;
}

async function setDigest(seen: SeenLedger, chunks: Chunks): Promise<void> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  seen.digest = hash.digest('base64');
}
