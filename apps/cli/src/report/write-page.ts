/* What the commands know of the HTML page. The code that makes it is loaded only for `--html`. */
import type { History, Portfolio } from '@ledgerfold/portfolio';
import { Option } from 'commander';
import type { ValueFlags } from '../flags.js';
import type { Inputs } from '../inputs.js';
import type { Outputs } from '../writing.js';

export interface PageFlags extends ValueFlags {
  readonly html?: string;
  readonly every?: string;
  readonly date?: string;
  readonly asOf?: string;
}

export function htmlFlag(): Option {
  return new Option('--html <file>', 'also write a page of charts, which works offline');
}

/** Call this before printing the result, so that a run that fails here prints none. */
export async function writePage(
  { page }: Outputs,
  result: Portfolio | History,
  inputs: Inputs,
  flags: PageFlags,
): Promise<void> {
  if (!page) return;
  // The build makes a part of a module whose path names this folder.
  const { pageOf } = await import('../report/page.js');
  await page.end(pageOf(result, inputs, flags));
}
