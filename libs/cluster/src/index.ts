export { ClusterExecutor } from './cluster-executor.js';
export { ClusterWorker, type WorkerOptions } from './cluster-worker.js';
export type { ClusterOptions } from './options.js';
