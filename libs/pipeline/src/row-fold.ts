/* The fold module behind `reduceCsv`: it hands each row to a `RowReducer`. */
import { serialize } from 'node:v8';
import { LedgerfoldError, type RowBatch } from '@ledgerfold/core';
import type { Fold } from './fold.js';
import { loadRowReducer } from './row-reducer.js';

export interface RowFoldOptions {
  /** The URL of the reducer's module. */
  readonly module: string;
  readonly columns: readonly (readonly [name: string, position: number])[];
  readonly width: number;
}

/** Its partial is a serialized total, in base64. */
export default async function foldRows(
  _header: unknown,
  { module, columns, width }: RowFoldOptions,
): Promise<Fold<string>> {
  const reducer = await loadRowReducer(module);
  let total = reducer.start();

  function addRow(rows: RowBatch, index: number): void {
    const fields = rows.row(index);
    if (fields.length !== width) return assertBlank(rows.locate(index), fields.length, width);
    const row = Object.fromEntries(columns.map(([name, position]) => [name, fields[position]!]));
    try {
      total = reducer.add(total, row);
    } catch (error) {
      throw new LedgerfoldError({
        code: 'REDUCER_FAILED',
        reason: `the reducer failed on this row (${String(error)})`,
        remedy: 'Fix the row, or the reducer.',
        ...rows.locate(index),
      });
    }
  }

  return {
    add(rows) {
      for (let index = 0; index < rows.length; index++) addRow(rows, index);
    },
    take() {
      const partial = serialize(total).toString('base64');
      total = reducer.start();
      return partial;
    },
  };
}

function assertBlank(place: { line: number; text: string }, fields: number, width: number): void {
  if (place.text.trim() === '') return;
  throw new LedgerfoldError({
    code: 'ROW_FIELD_COUNT',
    reason: `the header has ${width} fields, and this row has ${fields}`,
    remedy: 'Fix the row.',
    ...place,
  });
}
