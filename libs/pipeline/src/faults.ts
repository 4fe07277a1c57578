import { LedgerfoldError, type Fault } from '@ledgerfold/core';

/** Converts any error to a value that can be sent to another process. */
export function faultOf(error: unknown): Fault {
  if (error instanceof LedgerfoldError) return error.fault;
  return {
    code: 'WORKER_ERROR',
    reason: `a segment could not be read (${String(error)})`,
    remedy: 'If the parser and the reducer are built in, this is a bug: please report it.',
  };
}
