/* A segment job as it lies in Redis: with names in place of modules, and a version. */
import { isAbsolute } from 'node:path';
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { PARSER_NAMES, type SegmentJob } from '@ledgerfold/pipeline';
import type { Catalogue } from './options.js';

/** Raise it with any change to a job or its result. */
const FORMAT = 1;

/** `run` and `format` are the same in every format, so that a worker can always say no. */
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

/** Takes nothing on trust. The job that it gives loads only modules that this side has chosen. */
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

/** The options of a parser or a reducer are its own to check. */
function assertShape(job: Partial<SegmentJob> | undefined): void {
  const { file, range, startsInQuotes, bufferSize, recipe } = job ?? {};
  const { dialect, header = [], parser, reducer } = recipe ?? {};
  const validity = {
    file: isText(file?.path) && isAbsolute(file.path) && isText(file.stamp) && isWhole(file.size),
    range: isWhole(range?.start) && isWhole(range.end, range.start + 1, file?.size),
    startsInQuotes: typeof startsInQuotes === 'boolean',
    bufferSize: bufferSize === undefined || isWhole(bufferSize, 1),
    dialect: isText(dialect?.delimiter) && /^[^" \r\n\x80-\uffff]$/.test(dialect.delimiter),
    header: Array.isArray(header) && header.every(isText),
    parser: isText(parser),
    reducer: isText(reducer),
  };
  const [part] = Object.entries(validity).find(([, isValid]) => !isValid) ?? [];
  if (part === undefined) return;
  throw new LedgerfoldError({
    code: 'CLUSTER_BAD_JOB',
    reason: `a worker was sent a job with no valid ${part}`,
    remedy: 'Check that nothing else writes to the queue.',
  });
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function isWhole(value: number | undefined, least = 0, most = Infinity): value is number {
  return Number.isSafeInteger(value) && least <= value! && value! <= most;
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
