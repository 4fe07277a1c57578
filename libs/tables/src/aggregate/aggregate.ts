import { Decimal } from '@ledgerfold/core';
import { Workload, type WorkloadOptions } from '@ledgerfold/pipeline';
import { locatorOf, withStreamsHeld, type FoundFile, type Source } from '@ledgerfold/source';
import { objectFactoryOf } from '../object-factory.js';
import { warn, type CsvOptions } from '../options.js';
import { tablesOf } from '../table.js';
import { aggregateTable } from './aggregate-table.js';
import { Groups, idOf, type Summary } from './groups.js';
import { numberKeysOf, queryOf, type Query, type Question, type Statistic } from './question.js';

export interface AggregateOptions extends Question, CsvOptions, WorkloadOptions {
  readonly segmentSize?: number;
}

type NamesIn<Asked, Key> = Key extends keyof Asked
  ? Asked[Key] extends infer Names
    ? Names extends readonly string[]
      ? Names[number]
      : Names & string
    : never
  : never;

/** One group of the answer to a question. A statistic is `null` where all its cells were empty. */
export type Group<Asked extends Question = Question> = Question extends Asked
  ? Record<string, string | Decimal | number | null>
  : Record<NamesIn<Asked, 'by'>, string> & {
      [Each in Statistic as `${Each}(${NamesIn<Asked, Each>})`]: Decimal | null;
    } & (Asked extends { count: true } ? { count: number } : unknown);

const MEAN_PLACES = 18;

const VALUE_OF: Record<Statistic, (summary: Summary) => Decimal> = {
  sum: ({ sum }) => sum,
  min: ({ min }) => min,
  max: ({ max }) => max,
  mean: ({ sum, count }) => sum.dividedBy(new Decimal(BigInt(count)), MEAN_PLACES),
};

const NO_MATCH = 'no row has exactly the text that --where asks for';
const INVALID_KEYS =
  'some keys are not valid UTF-8 and show as U+FFFD, so different ones may count as one; pass --encoding';

/** Groups the rows of any CSV on every core, and gives the groups in the order of their texts. */
export function aggregate<const Options extends AggregateOptions>(
  source: Source | readonly Source[],
  options: Options,
): Promise<Group<Options>[]> {
  return withStreamsHeld(source, async (sources) => {
    const query = queryOf(options);
    const groups = await readGroups(sources, query, options);
    if (groups.byId.size === 0 && query.where.length > 0) options.onNote?.(NO_MATCH);
    if (query.by.length === 0) groups.addRows(idOf([]), 0);
    if ([...groups.byId.keys()].some((id) => id.includes('\ufffd'))) warn(options, INVALID_KEYS);
    return answerOf(groups, query) as Group<Options>[];
  });
}

async function readGroups(
  sources: readonly Source[],
  query: Query,
  options: AggregateOptions,
): Promise<Groups> {
  const groups = new Groups(query.measures.length);
  const workload = new Workload(options);
  const onFiles = (files: readonly FoundFile[]): void => {
    workload.measure(files);
    workload.startForks();
  };
  // An executor's workers may be on other machines, which cannot see a redirected file.
  const streamDescriptors = options.executor !== undefined;
  try {
    for await (const input of tablesOf(sources, options, { onFiles, streamDescriptors })) {
      workload.noteIfUnsplittable(input);
      await aggregateTable(input, query, groups, {
        ...options,
        executor: workload.executor,
        onProgress: (bytes) => workload.advance(bytes),
        onNote: options.onNote && ((note) => workload.noteOnce(note)),
      }).catch((error: unknown) => {
        throw locatorOf(input).error(error);
      });
    }
    return groups;
  } finally {
    await workload.close();
  }
}

function answerOf({ byId }: Groups, { by, outputs, count }: Query): Group[] {
  const { fromValues } = objectFactoryOf(
    [...by, ...numberKeysOf({ outputs, count })].map((name, position) => ({ name, position })),
  );
  const values: unknown[] = [];
  return sortedTexts([...byId.keys()], by.length).map((texts) => {
    const { rows, summaries } = byId.get(idOf(texts))!;
    texts.forEach((text, at) => (values[at] = text));
    outputs.forEach(({ statistic, measure }, at) => {
      const summary = summaries[measure];
      values[by.length + at] = summary ? VALUE_OF[statistic](summary) : null;
    });
    values[by.length + outputs.length] = rows;
    return fromValues(values) as Group;
  });
}

/** The texts of each group, in an order that is the same on every system and in every locale. */
function sortedTexts(ids: string[], columns: number): string[][] {
  if (columns === 1) return ids.sort().map((id) => [id]);
  return ids
    .map((id): string[] => JSON.parse(id))
    .sort((a, b) => {
      const at = a.findIndex((text, column) => text !== b[column]);
      return a[at]! < b[at]! ? -1 : 1;
    });
}
