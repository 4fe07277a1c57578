/* A segment job as it is stored in Redis: it has a version, and names instead of module URLs. */
import { isAbsolute } from 'node:path';
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { PARSER_NAMES, type SegmentJob } from '@ledgerfold/pipeline';
import type { Catalogue } from './options.js';

/** Increase this when a job or its result changes in a way that the other side cannot ignore. */
const FORMAT = 2;

/** Every format keeps `run` and `format`, so that a worker of any version can send a refusal. */
export interface QueuedJob {
  readonly run: string;
  readonly format: string;
  readonly job: SegmentJob;
}

export function encodeJob(run: string, job: SegmentJob, catalogue: Catalogue): QueuedJob {
  const { parser, reducer: href } = job.recipe;
  const [reducer] = Object.entries(catalogue.reducers).find(([, url]) => url.href === href) ?? [];
  if (reducer === undefined) throw unknownCode('reducer', href);
  assertBuiltIn(parser);
  return { run, format: formatOf(catalogue), job: { ...job, recipe: { ...job.recipe, reducer } } };
}

/** Validates an untrusted job. The result can load only modules that this worker has registered. */
export function decodeJob(queued: QueuedJob, catalogue: Catalogue): SegmentJob {
  const { format, job } = queued;
  if (format !== formatOf(catalogue)) {
    throw new LedgerfoldError({
      code: 'CLUSTER_VERSION',
      reason: `a worker takes jobs of ${quoted(formatOf(catalogue))}, not ${quoted(String(format))}`,
      remedy: 'Install the same version on every machine, and restart the workers.',
    });
  }
  assertShape(job);
  const { parser, reducer } = job.recipe;
  assertBuiltIn(parser);
  if (!Object.hasOwn(catalogue.reducers, reducer)) throw unknownCode('reducer', reducer);
  return { ...job, recipe: { ...job.recipe, reducer: catalogue.reducers[reducer]!.href } };
}

function formatOf({ version }: Catalogue): string {
  return `version ${version}, format ${FORMAT}`;
}

/** Checks the job's own fields. Parsers and reducers check their options themselves. */
function assertShape(job: Partial<SegmentJob> | undefined): void {
  const { file, range, startsInQuotes, bufferSize, recipe } = job ?? {};
  const { dialect, header = [], parser, reducer } = recipe ?? {};
  const validity = {
    file:
      isString(file?.path) && isAbsolute(file.path) && isString(file.stamp) && isInteger(file.size),
    range: isInteger(range?.start) && isInteger(range.end, range.start + 1, file?.size),
    startsInQuotes: typeof startsInQuotes === 'boolean',
    bufferSize: bufferSize === undefined || isInteger(bufferSize, 1),
    dialect: isString(dialect?.delimiter) && /^[^" \r\n\x80-\uffff]$/.test(dialect.delimiter),
    header: Array.isArray(header) && header.every(isString),
    parser: isString(parser),
    reducer: isString(reducer),
  };
  const [part] = Object.entries(validity).find(([, isValid]) => !isValid) ?? [];
  if (part === undefined) return;
  throw new LedgerfoldError({
    code: 'CLUSTER_BAD_JOB',
    reason: `a worker was sent a job with no valid ${part}`,
    remedy: 'Check that nothing else writes to the queue.',
  });
}

function isString(value: unknown): value is string {
  return typeof value === 'string';
}

function isInteger(value: number | undefined, min = 0, max = Infinity): value is number {
  return Number.isSafeInteger(value) && min <= value! && value! <= max;
}

function assertBuiltIn(parser: string): void {
  if (!PARSER_NAMES.some((name) => name === parser)) throw unknownCode('parser', parser);
}

function unknownCode(kind: 'parser' | 'reducer', name: string): LedgerfoldError {
  return new LedgerfoldError({
    code: 'CLUSTER_UNKNOWN_CODE',
    reason: `workers do not run the ${kind} ${quoted(name)}`,
    remedy: 'Use a built-in parser, and a reducer that both sides have registered.',
  });
}
