import { resolve } from 'node:path';
import { LedgerfoldError } from '@ledgerfold/core';
import type { History } from '@ledgerfold/portfolio';
import { assertDistinct } from '@ledgerfold/source';
import type { Request } from '../valuing.js';
import { pageOf } from './page.js';
import type { ReportFlags } from './preamble.js';
import { assertReplaceable, replaceFile } from './replace-file.js';

export interface Report {
  write(history: History): void;
}

/** Validates the output path up front, so that a bad one fails before a long read. */
export function prepareReport(path: string, request: Request, flags: ReportFlags): Report {
  if (path === '' || path === '-') {
    throw new LedgerfoldError({
      code: 'USAGE_OUTPUT_NOT_A_FILE',
      reason: '--html takes the name of a file, since standard output holds the result',
      remedy: 'Pass a name such as report.html.',
    });
  }
  if (flags.rejects !== undefined && resolve(flags.rejects) === resolve(path)) {
    throw new LedgerfoldError({
      code: 'USAGE_CONFLICT',
      reason: '--html and --rejects name the same file',
      remedy: 'Give each a file of its own.',
      file: path,
    });
  }
  assertDistinct([...request.inputs, ...(flags.layout ? [flags.layout] : [])], path);
  assertReplaceable(path);
  return { write: (history) => replaceFile(path, pageOf(history, request.ledgers, flags)) };
}
