/* Both are CommonJS, which `import` would scan for its exports, doubling the time to load them. */
import { createRequire } from 'node:module';
import type * as BullMq from 'bullmq';
import type * as IoRedis from 'ioredis';

const load = createRequire(import.meta.url);

export const bullmq: typeof BullMq = load('bullmq');
export const ioredis: typeof IoRedis = load('ioredis');
