import { setTimeout } from 'node:timers/promises';

/** Waits for `condition` to give something truthy, and gives that. */
export async function until(condition, { pauseMs = 20, patienceMs = 30_000 } = {}) {
  const deadline = Date.now() + patienceMs;
  while (Date.now() < deadline) {
    const result = await condition();
    if (result) return result;
    await setTimeout(pauseMs);
  }
  throw new Error(`This never held: ${condition}`);
}
