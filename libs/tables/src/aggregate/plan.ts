import type { NumberForm } from '@ledgerfold/cells';
import type { TableShape } from '@ledgerfold/dialect';
import { numberFormOf } from '../cells.js';
import type { TextOptions } from '../options.js';
import type { Table } from '../table.js';
import type { Query } from './question.js';

/** A query that is bound to one table's columns, as plain JSON. */
export interface AggregatePlan extends Pick<TextOptions, 'onError'> {
  readonly shape: TableShape;
  readonly by: readonly number[];
  readonly measures: readonly number[];
  readonly keepsRange: boolean;
  readonly where: readonly { readonly column: number; readonly texts: readonly string[] }[];
  readonly numbers: NumberForm;
}

export function planAggregate(table: Table, query: Query): AggregatePlan {
  const positionOf = (name: string): number => table.positionOf(name);
  const [by, measures] = [query.by.map(positionOf), query.measures.map(positionOf)];
  return {
    ...{ shape: table.rows.shape, by, measures },
    keepsRange: query.outputs.some(({ statistic }) => statistic === 'min' || statistic === 'max'),
    where: query.where.map(([name, texts]) => ({ column: positionOf(name), texts })),
    numbers: numberFormOf(table, measures),
    onError: table.options.onError,
  };
}
