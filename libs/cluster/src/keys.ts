/** Every key in Redis begins with this. */
export const PREFIX = 'ledgerfold';

/** One queue serves all runs. BullMQ keeps its keys under `ledgerfold:segments:`. */
export const QUEUE = 'segments';

export const WORKERS_KEY = `${PREFIX}:workers`;

export function replyQueueKey(run: string): string {
  return `${PREFIX}:run:${run}`;
}
