import { LedgerfoldError, type Fault } from '@ledgerfold/core';

/** The fault of an error that is a proper answer to bad input. Any other is a finding. */
export function codedFault(error: unknown): Fault {
  if (error instanceof LedgerfoldError && error.code !== 'WORKER_ERROR') return error.fault;
  throw error;
}
