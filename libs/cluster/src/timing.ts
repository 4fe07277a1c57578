import { setTimeout as sleep } from 'node:timers/promises';

/** In milliseconds. Together they bound how long any failure goes unnoticed. */
export const TIMING = {
  /** Between signs of life, and between looks at those of others. Results never wait for it. */
  beat: 1000,
  /** For Redis to answer. */
  answer: 10_000,
  /** After which a silent worker counts as dead, and its jobs go to others. */
  workerLease: 10_000,
  /** For a first worker, or for another once the last is gone. */
  workerWait: 5000,
  /** After which Redis forgets a silent run. */
  runLease: 60_000,
} as const;

/** Acts after each beat, until `signal` aborts or an action fails. Actions never overlap. */
export async function everyBeat(signal: AbortSignal, act: () => Promise<unknown>): Promise<void> {
  while (await sleep(TIMING.beat, true, { signal }).catch(() => false)) await act();
}

/** Fails if Redis takes too long to answer. */
export function answered<Answer>(question: Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const silence = `no answer in ${TIMING.answer / 1000} s`;
    const timer = setTimeout(() => reject(new Error(silence)), TIMING.answer);
    question.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
