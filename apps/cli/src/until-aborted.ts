/**
 * Waits for work that cannot be cancelled, such as opening a named pipe, but only until `graceMs`
 * after `signal` aborts. The work goes on, so this suits only a process that is about to die.
 */
export function untilAborted<Result>(
  work: Promise<Result>,
  signal: AbortSignal,
  graceMs = 0,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => void setTimeout(reject, graceMs, signal.reason);
    if (signal.aborted) giveUp();
    else signal.addEventListener('abort', giveUp);
    work.finally(() => signal.removeEventListener('abort', giveUp)).then(resolve, reject);
  });
}
