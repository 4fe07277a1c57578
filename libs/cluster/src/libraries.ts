/* BullMQ and ioredis are CommonJS. `import` would scan them for exports, doubling the load time. */
import { createRequire } from 'node:module';
import type * as BullMq from 'bullmq';
import type * as IoRedis from 'ioredis';

const load = createRequire(import.meta.url);

export const bullmq: typeof BullMq = load('bullmq');
export const ioredis: typeof IoRedis = load('ioredis');
