import { setTimeout } from 'node:timers/promises';

const PATIENCE_MS = 30_000;

/** Waits for `condition` to give something truthy, and gives that. */
export async function until(condition) {
  const deadline = Date.now() + PATIENCE_MS;
  while (Date.now() < deadline) {
    const result = condition();
    if (result) return result;
    await setTimeout(20);
  }
  throw new Error(`This never held: ${condition}`);
}
