/* The form of a layout file. The layouts package has a JSON Schema that says the same of version 2. */
import { DATE_FORMAT_EXAMPLES, parseDateFormat } from '@ledgerfold/cells';
import { listed, quoted } from '@ledgerfold/core';
import { normalWord } from '../fields/word.js';
import {
  byKey,
  isObject,
  listOf,
  mapOf,
  objectOf,
  oneOf,
  satisfying,
  type Shape,
} from './shapes.js';

const word = satisfying('a string', (value) => typeof value === 'string');
const name = satisfying(
  'a string that is not blank',
  (value) => typeof value === 'string' && value.trim() !== '',
);
const flag = satisfying('true or false', (value) => typeof value === 'boolean');
const count = satisfying(
  'a whole number from 1 up',
  (value) => Number.isInteger(value) && (value as number) >= 1,
);
const dateFormat = satisfying(
  DATE_FORMAT_EXAMPLES,
  (value) => typeof value === 'string' && parseDateFormat(value) !== undefined,
);

const anyNumberOf = (item: Shape): Shape => listOf(item, { mayBeEmpty: true });
const names: Shape = (value, path) => (Array.isArray(value) ? listOf(name) : name)(value, path);

export function shapeOfVersion1(): Shape {
  const words = anyNumberOf(word);
  const direction = directionOf(objectOf({ column: names, in: words, out: words }), ['in', 'out']);
  const posting = objectOf(
    { token: names, amount: names, direction },
    { fee: names, optional: flag },
  );
  return objectOf(
    { version: oneOf(1, 2), name, time: timeOf(names), postings: listOf(posting) },
    {
      identifiedBy: listOf(name),
      leaveOut: anyNumberOf(objectOf({ column: names, is: listOf(word) })),
      suffixes: anyNumberOf(name),
      aliases: mapOf(name),
    },
  );
}

export function shapeOfVersion2(): Shape {
  const column: Shape = (value, path) =>
    (isObject(value) ? objectOf({ name, nth: count }) : names)(value, path);
  const token = byKey(
    {
      is: objectOf({ is: name }),
      unitOf: objectOf({ unitOf: column }),
      baseOf: objectOf({ baseOf: column }),
      quoteOf: objectOf({ quoteOf: column }),
    },
    column,
  );
  const condition = byKey(
    {
      isNot: objectOf({ column, isNot: listOf(word) }),
      isZero: objectOf({ column, isZero: flag }),
    },
    objectOf({ column, is: listOf(word) }),
  );
  const when = anyNumberOf(condition);
  const words = anyNumberOf(word);
  const ways = { in: words, out: words, signed: words, none: words };
  const posting = objectOf(
    {
      token,
      amount: column,
      direction: directionOf(objectOf({ column }, ways), Object.keys(ways)),
    },
    { anySign: flag, fee: column, optional: flag, when },
  );
  const quote: Shape = (value, path) =>
    (isObject(value) ? objectOf({ name, after: listOf(name) }) : name)(value, path);
  return objectOf(
    { version: oneOf(1, 2), name, time: timeOf(column), postings: listOf(posting) },
    {
      $schema: word,
      guesses: words,
      identifiedBy: listOf(name),
      covers: oneOf('trades', 'transfers'),
      note: name,
      decimalMark: oneOf('.', ','),
      empty: words,
      id: column,
      balances: anyNumberOf(objectOf({ token, amount: column }, { wallet: anyNumberOf(column) })),
      leaveOut: when,
      badRows: anyNumberOf(objectOf({ when: listOf(condition), reason: name })),
      warnings: anyNumberOf(objectOf({ text: name }, { when })),
      rule: name,
      quotes: anyNumberOf(quote),
      suffixes: anyNumberOf(name),
      prefixes: anyNumberOf(name),
      aliases: mapOf(name),
    },
  );
}

function timeOf(column: Shape): Shape {
  return objectOf({ column }, { clockColumn: column, format: dateFormat, zone: name });
}

/** `ways` are the keys of `types` that list words. */
function directionOf(types: Shape, ways: readonly string[]): Shape {
  const fixed = satisfying(
    '"signed", "in", "out", or an object with "column", "in" and "out"',
    (value) => value === 'signed' || value === 'in' || value === 'out',
  );
  return (value, path) => {
    if (!isObject(value)) return fixed(value, path);
    return types(value, path) ?? contradiction(value as Record<string, string[]>, ways, path);
  };
}

function contradiction(
  types: Partial<Record<string, string[]>>,
  ways: readonly string[],
  path: string,
): string | undefined {
  const wayByWord = new Map<string, string>();
  for (const way of ways) {
    for (const type of types[way] ?? []) {
      const other = wayByWord.get(normalWord(type)) ?? way;
      if (other !== way) return `${path} has ${quoted(type)} in both "${other}" and "${way}"`;
      wayByWord.set(normalWord(type), way);
    }
  }
  return wayByWord.size > 0
    ? undefined
    : `${path} has no word in ${listed(ways.map(quoted), 'or')}`;
}
