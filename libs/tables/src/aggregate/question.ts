/* What is asked of a table, and what the parts of the answer are called. */
import { LedgerfoldError, quoted } from '@ledgerfold/core';
import { badOption, isNames, isRecord } from '../options.js';

const STATISTICS = ['sum', 'min', 'max', 'mean'] as const;

export type Statistic = (typeof STATISTICS)[number];

type Names = string | readonly string[];

/** Each statistic lists the columns that it is wanted of. */
export interface Question extends Readonly<Partial<Record<Statistic, Names>>> {
  /** The columns whose texts make a group. With none, all rows are one group. */
  readonly by?: Names;
  /** Whether to count each group's rows. */
  readonly count?: boolean;
  /** Only rows that have, in each of these columns, the text or one of the texts. */
  readonly where?: Readonly<Record<string, Names>>;
}

/** A question that has been checked, with each name once. */
export interface Query {
  readonly by: readonly string[];
  /** The columns of which any statistic is wanted. */
  readonly measures: readonly string[];
  readonly outputs: readonly { key: string; statistic: Statistic; measure: number }[];
  readonly count: boolean;
  readonly where: readonly (readonly [column: string, texts: readonly string[]])[];
}

/** The keys of each group that `aggregate` gives: those of `by`, and then those that hold numbers. */
export function outputKeysOf(question: Question): { by: readonly string[]; numbers: string[] } {
  const query = queryOf(question);
  return { by: query.by, numbers: numberKeysOf(query) };
}

export function queryOf(question: Question = {}): Query {
  const { count = false, where = {} } = question;
  if (typeof count !== 'boolean') throw badOption('count', 'true or false');
  if (!isRecord(where)) {
    throw badOption('where', "an object such as { city: 'Oslo' }");
  }
  const wanted = STATISTICS.flatMap((statistic) =>
    listOf(statistic, question[statistic] ?? []).map((name) => ({ statistic, name })),
  );
  const measures = [...new Set(wanted.map(({ name }) => name))];
  const query: Query = {
    by: listOf('by', question.by ?? []),
    measures,
    outputs: wanted.map(({ statistic, name }) => ({
      key: `${statistic}(${name})`,
      statistic,
      measure: measures.indexOf(name),
    })),
    count,
    where: Object.entries(where).map(([column, texts]) => [
      column,
      listOf(`where[${quoted(column)}]`, texts),
    ]),
  };
  assertKeys(query);
  return query;
}

function listOf(option: string, names: Names): string[] {
  const list = [names].flat();
  if (isNames(list)) return [...new Set(list)];
  throw badOption(option, 'a string, or a list of strings');
}

export function numberKeysOf({ outputs, count }: Pick<Query, 'outputs' | 'count'>): string[] {
  return [...outputs.map(({ key }) => key), ...(count ? ['count'] : [])];
}

function assertKeys(query: Query): void {
  const numbers = numberKeysOf(query);
  if (query.by.length + numbers.length === 0) {
    throw new LedgerfoldError({
      code: 'USAGE_NOTHING_ASKED',
      reason: 'no column was named, and no count was asked for',
      remedy: 'Pass --by, --sum, --min, --max, --mean or --count.',
    });
  }
  const taken = query.by.find((name) => numbers.includes(name));
  if (taken === undefined) return;
  throw new LedgerfoldError({
    code: 'USAGE_CONFLICT',
    reason: `the column ${quoted(taken)} has the name of a number that is asked for`,
    remedy: 'Give the columns other names, with --header and --header-line 1.',
  });
}
