/* Turns the first signal into an abort, so that a command can clean up. A second one kills. */
import { setImmediate } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const controller = new AbortController();
let received: NodeJS.Signals | undefined;

export const interruption: AbortSignal = controller.signal;

export function listenForSignals(): void {
  for (const name of SIGNALS) process.on(name, receive);
}

/** Throws if a signal has come, also during synchronous work, when no handler could run. */
export async function throwIfInterrupted(): Promise<void> {
  // The event loop polls for signals between two immediates, but not always before the first.
  await setImmediate();
  await setImmediate();
  interruption.throwIfAborted();
}

/** Re-raises the signal, so that a calling shell sees it and stops its script too. */
export function dieOfSignal(): void {
  process.kill(process.pid, received);
}

function receive(name: NodeJS.Signals): void {
  for (const other of SIGNALS) process.off(other, receive);
  received = name;
  controller.abort();
}
