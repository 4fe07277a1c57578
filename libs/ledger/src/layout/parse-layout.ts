import { DATE_FORMAT_EXAMPLES, parseDateFormat } from '@ledgerfold/cells';
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import type { TypeWords } from '../fields/direction.js';
import { normalWord } from '../fields/word.js';
import type { Layout } from './layout.js';
import { isObject, listOf, mapOf, objectOf, satisfying, type Shape } from './shapes.js';

const word = satisfying('a string', (value) => typeof value === 'string');
const name = satisfying(
  'a string that is not blank',
  (value) => typeof value === 'string' && value.trim() !== '',
);
const column: Shape = (value, path) => (Array.isArray(value) ? listOf(name) : name)(value, path);
const dateFormat = satisfying(
  DATE_FORMAT_EXAMPLES,
  (value) => typeof value === 'string' && parseDateFormat(value) !== undefined,
);

const words = listOf(word, { mayBeEmpty: true });
const typeColumn = objectOf({ column, in: words, out: words });
const fixedDirection = satisfying(
  '"signed", "in", "out", or an object with "column", "in" and "out"',
  (value) => value === 'signed' || value === 'in' || value === 'out',
);
const direction: Shape = (value, path) => {
  if (!isObject(value)) return fixedDirection(value, path);
  return typeColumn(value, path) ?? contradiction(value as unknown as TypeWords, path);
};

const posting = objectOf(
  { token: column, amount: column, direction },
  { fee: column, optional: satisfying('true or false', (value) => typeof value === 'boolean') },
);

const layout = objectOf(
  {
    version: satisfying('1', (value) => value === 1),
    name,
    time: objectOf({ column }, { clockColumn: column, format: dateFormat, zone: name }),
    postings: listOf(posting),
  },
  {
    identifiedBy: listOf(name),
    leaveOut: listOf(objectOf({ column, is: listOf(word) }), { mayBeEmpty: true }),
    suffixes: listOf(name, { mayBeEmpty: true }),
    aliases: mapOf(name),
  },
);

/** Reads and checks the text of a layout file. `file` is for messages. */
export function parseLayout(json: string, file: string): Layout {
  const invalid = (reason: string): LedgerfoldError =>
    new LedgerfoldError({
      code: 'LAYOUT_INVALID',
      reason,
      remedy: 'Correct the layout; docs/input.md describes its form.',
      file,
    });

  let value: unknown;
  try {
    value = JSON.parse(json.replace(/^\ufeff/, ''));
  } catch (error) {
    throw invalid(`the layout is not JSON: ${(error as SyntaxError).message}`);
  }
  if (isObject(value) && typeof value.version === 'number' && value.version > 1) {
    throw new LedgerfoldError({
      code: 'LAYOUT_VERSION',
      reason: `the layout is of version ${value.version}, and this ledgerfold reads version 1`,
      remedy: 'Update ledgerfold.',
      file,
    });
  }
  const flaw = layout(value, '');
  if (flaw) throw invalid(flaw);
  return value as Layout;
}

function contradiction(types: TypeWords, path: string): string | undefined {
  if (types.in.length + types.out.length === 0) return `${path} has no word in "in" or "out"`;
  const adding = types.in.map(normalWord);
  const both = types.out.find((type) => adding.includes(normalWord(type)));
  return both === undefined ? undefined : `${path} has ${quoted(both)} in both "in" and "out"`;
}
