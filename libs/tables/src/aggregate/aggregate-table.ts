import { isUtf8 } from 'node:buffer';
import { builtInReducer, foldCsv, type FoldOptions } from '@ledgerfold/pipeline';
import type { CsvInput } from '@ledgerfold/source';
import type { TextOptions } from '../options.js';
import { Table } from '../table.js';
import reduceGroups, { type AggregatePartial } from './aggregate-reducer.js';
import type { Groups } from './groups.js';
import { PackedGroups } from './packed-groups.js';
import { planAggregate, type AggregatePlan } from './plan.js';
import type { Query } from './question.js';

/** The URL of the reducer behind `aggregate`, for an executor that runs only registered reducers. */
export const AGGREGATE_REDUCER: URL = builtInReducer(
  'aggregate-reducer.js',
  import.meta.url,
  reduceGroups,
);

type Options = TextOptions & Omit<FoldOptions, 'reducer' | 'reducerOptions'>;

/** Adds one table's rows to `groups`. */
export async function aggregateTable(
  input: CsvInput,
  query: Query,
  groups: Groups,
  options: Options,
): Promise<void> {
  const table = new Table(input, options);
  const plan = planAggregate(table, query);
  table.notePassedOver(table.rows.notes());

  const packed = new PackedGroups(groups, plan.measures.length);
  let goodRows = 0;
  let headerLine: number | undefined;
  const pieces = foldCsv<AggregatePartial>(input, {
    ...options,
    reducer: AGGREGATE_REDUCER,
    reducerOptions: plan,
  });
  for await (const { partial, firstLine } of pieces) {
    for (const fault of partial.rejects) {
      const reject = table.skip({ ...fault, line: firstLine + fault.line! - 1 });
      await options.onReject?.(reject);
    }
    groups.merge(partial.groups);
    for (const sums of partial.packed) packed.add(sums, partial.goodRows);
    goodRows += partial.goodRows;
    headerLine ??= partial.headerLine && firstLine + partial.headerLine - 1;
  }
  packed.flush();

  if (headerLine)
    table.notePassedOver([`passed over a repeated header on line ${headerLine}, and any after it`]);
  if (input.head?.bytes.includes('\\""')) table.rows.checkSample();
  table.conclude(goodRows);
  table.warn(doubtsAbout(input, plan, headerLine));
}

/** A line whose first filled cell is a word for a total. */
const TOTALS = /^[\s",;|]*(?:grand |sub-?)?(?:totals?|sum|summe|gesamt):?"?\s*[,;|\t]/i;

function doubtsAbout(
  { head, titles }: CsvInput,
  { where }: AggregatePlan,
  repeatedHeader?: number,
): string[] {
  const bytes = head?.bytes ?? Buffer.alloc(0);
  const wholeLines = head?.isWhole ? bytes : bytes.subarray(0, bytes.lastIndexOf('\n') + 1);
  const lastLine = head?.isWhole ? String(bytes.subarray(-4096)).trimEnd().split('\n').at(-1)! : '';
  return [
    repeatedHeader &&
      titles?.length &&
      `line ${repeatedHeader}: any titles above this repeated header are read as rows`,
    TOTALS.test(lastLine) &&
      where.length === 0 &&
      'the last row looks like a total, and is counted like any other',
    where.length > 0 &&
      !isUtf8(wholeLines) &&
      'some text is not valid UTF-8, so --where may miss rows; pass --encoding',
  ].filter((doubt) => typeof doubt === 'string');
}
