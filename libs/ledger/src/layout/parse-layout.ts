import { LedgerfoldError, printable } from '@ledgerfold/core';
import { shapeOfVersion1, shapeOfVersion2 } from './layout-shape.js';
import type { Layout } from './layout.js';
import { isObject } from './shapes.js';

/** The keys that are for a file's editor, and say nothing of how rows are read. */
export interface LayoutFile extends Layout {
  readonly $schema?: string;
  /** What the user must check in a starting layout. It is refused while it has any. */
  readonly guesses?: readonly string[];
}

const LATEST_VERSION = 2;

/** Reads and checks the text of a layout file. `file` is for messages. */
export function parseLayout(json: string, file: string): Layout {
  const invalid = (
    reason: string,
    remedy = 'Correct the layout; docs/layouts.md describes its form.',
  ): LedgerfoldError => new LedgerfoldError({ code: 'LAYOUT_INVALID', reason, remedy, file });

  let value: unknown;
  try {
    value = JSON.parse(json.replace(/^\ufeff/, ''));
  } catch (error) {
    throw invalid(`the layout is not JSON: ${(error as SyntaxError).message}`);
  }
  const version = isObject(value) ? value.version : undefined;
  if (typeof version === 'number' && version > LATEST_VERSION) {
    throw new LedgerfoldError({
      code: 'LAYOUT_VERSION',
      reason: `the layout is of version ${version}, and this ledgerfold reads versions up to ${LATEST_VERSION}`,
      remedy: 'Update ledgerfold.',
      file,
    });
  }
  const latestFlaw = shapeOfVersion2()(value, '');
  const flaw = version === 1 ? shapeOfVersion1()(value, '') : latestFlaw;
  if (flaw) throw invalid(flaw, latestFlaw ? undefined : 'Set "version" to 2, which allows this.');

  const { guesses = [], ...layout } = value as LayoutFile;
  delete layout.$schema;
  if (guesses.length === 0) return layout;
  throw new LedgerfoldError({
    code: 'LAYOUT_UNFINISHED',
    reason: `the layout still has ${guesses.length === 1 ? 'a guess' : `${guesses.length} guesses`} to check, beginning with: ${printable(guesses[0]!)}`,
    remedy: 'Check each against the export, correct the layout, and then delete its "guesses".',
    file,
  });
}
