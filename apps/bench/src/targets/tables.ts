// The targets of rows and groups, on tables of any kind.
import { TABLES, type TableShape } from '@ledgerfold/generator';
import { aggregateCommand, aggregateFunction, duckDbGroups } from '../contestants/groups.js';
import { LIBRARIES } from '../contestants/libraries.js';
import { jsonWriters, objectReader, type CountedFile } from '../contestants/rows.js';
import { summarise, type Result } from '../harness/result.js';
import type { Figure } from '../report/report.js';
import { countText } from '../table.js';
import { atLeast, atMost, ratio, type Thresholds } from './figures.js';
import type { Target, TargetContext } from './target.js';

type RowsShape = 'plain' | 'quoted' | 'orders';

/** The slowest library would take minutes for each run on a whole file. */
const LIBRARY_FILE_SIZE = 1 / 10;

function countedFile(context: TargetContext, shape: RowsShape, times = 1): CountedFile {
  const { path, bytes } =
    shape === 'orders' ? context.table(shape, times) : context.ledger(shape, times);
  return { path, bytes, ...countText(path) };
}

function memoryGrowth(label: string, small?: Result, large?: Result): Figure {
  const peakOf = (result?: Result): number =>
    (result && summarise(result)?.largestPeakBytes) ?? NaN;
  return atMost(label, peakOf(large) / peakOf(small), '×', { must: 1.25 });
}

export function objects(shape: RowsShape): Target {
  return {
    peer: 'udsv',
    async measure(context) {
      const file = countedFile(context, shape);
      const [ours, udsv] = await context.race(
        objectReader(file, 'ledgerfold'),
        objectReader(file, 'uDSV'),
      );
      const label = `${shape}: readCsv against uDSV's objects, one process each`;
      return [atLeast(label, ratio(udsv, ours), '×', { must: 1.2, aim: 2 })];
    },
  };
}

/** Every library on each shape. These have no thresholds, and only fill the table of runs. */
export const libraries: Target = {
  peer: 'udsv',
  async measure(context) {
    const readers = ['ledgerfold', 'ledgerfold, row by row', 'uDSV', ...LIBRARIES] as const;
    const contestants = (['plain', 'quoted', 'orders'] as const).flatMap((shape) => {
      const file = countedFile(context, shape, LIBRARY_FILE_SIZE);
      return readers.map((reader) => objectReader(file, reader, `${shape}: ${reader}`));
    });
    await context.race(...contestants);
    return [];
  },
};

export function jsonLines(shape: RowsShape): Target {
  return {
    peer: 'duckdb',
    async measure(context) {
      const [ours, duckdb] = await context.race(...jsonWriters(countedFile(context, shape)));
      const label = `${shape}: rows to a file, against DuckDB's COPY`;
      return [atLeast(label, ratio(duckdb, ours), '×', { must: 1, aim: 2 })];
    },
  };
}

export const rowsMemory: Target = {
  async measure(context) {
    const [tenth, whole, tenfold] = [1 / 10, 1, 10].map((times) =>
      countedFile(context, 'plain', times),
    );
    const [small, large, fewLines, lines] = await context.race(
      objectReader(whole!, 'ledgerfold'),
      objectReader(tenfold!, 'ledgerfold', 'ledgerfold, ten times the rows'),
      jsonWriters(tenth!, 'ledgerfold rows, a tenth of the rows')[0],
      jsonWriters(whole!)[0],
    );
    return [
      memoryGrowth('readCsv: peak memory at ten times the rows', small, large),
      memoryGrowth('rows: peak memory at ten times the rows', fewLines, lines),
    ];
  },
};

export function groups(shape: TableShape, limits: Thresholds): Target {
  return {
    peer: 'duckdb',
    async measure(context) {
      const table = context.table(shape);
      const [command, call, duckdb] = await context.race(
        aggregateCommand(table),
        aggregateFunction(table),
        duckDbGroups(table),
      );
      return [
        atLeast(
          `${shape}: the aggregate command against DuckDB`,
          ratio(duckdb, command),
          '×',
          limits,
        ),
        atLeast(
          `${shape}: the aggregate function against DuckDB`,
          ratio(duckdb, call),
          '×',
          limits,
        ),
      ];
    },
  };
}

/** At the usual size of a run, this is a billion rows and 14 GB. */
export const billion: Target = {
  peer: 'duckdb',
  async measure(context) {
    const [usual, table] = [
      context.table('cities'),
      context.table('cities', 1e9 / TABLES.cities.rows),
    ];
    const [small, ours, duckdb] = await context.race(
      aggregateCommand(usual, 'ledgerfold aggregate, the usual size'),
      aggregateCommand(table),
      duckDbGroups(table),
    );
    const label = 'cities, 13 times the rows';
    return [
      atLeast(`${label}: the aggregate command against DuckDB`, ratio(duckdb, ours), '×', {
        must: 5,
        aim: 8,
      }),
      memoryGrowth(`${label}: peak memory`, small, ours),
    ];
  },
};
