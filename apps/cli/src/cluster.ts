import type { ClusterOptions } from '@ledgerfold/cluster';
import { LedgerfoldError } from '@ledgerfold/core';
import type { Executor } from '@ledgerfold/pipeline';
import { LEDGER_REDUCER } from '@ledgerfold/portfolio';
import { AGGREGATE_REDUCER } from '@ledgerfold/tables';
import { loadEnvironment } from './environment.js';

/** Set by the build. */
declare const VERSION: string;

export async function connectToCluster(redis: string, signal: AbortSignal): Promise<Executor> {
  const options = await clusterOptions(redis);
  const { ClusterExecutor } = await import('@ledgerfold/cluster');
  return ClusterExecutor.connect(options, signal);
}

/** Turns the value of `--redis` into cluster options, for both runs and workers. */
export async function clusterOptions(redis: string): Promise<ClusterOptions> {
  const url = redis === 'env' ? (await loadEnvironment()).LEDGERFOLD_REDIS_URL : redis;
  const reducers = { ledger: LEDGER_REDUCER, aggregate: AGGREGATE_REDUCER };
  if (url !== undefined) return { url, reducers, version: VERSION };
  throw new LedgerfoldError({
    code: 'USAGE_REDIS_URL',
    reason: '--redis env takes the URL from LEDGERFOLD_REDIS_URL, which is not set',
    remedy: 'Set it in the environment or in .env, or pass the URL itself.',
  });
}
