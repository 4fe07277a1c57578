import { job, loadLibrary, typedColumns } from './peer-job.js';
import { printBalances } from './print-balances.js';

interface Expression {
  eq(other: Expression): Expression;
  sub(other: Expression): Expression;
  filter(condition: Expression): Expression;
  sum(): Expression;
  cast(type: unknown): Expression;
}

interface LazyFrame {
  groupBy(columns: string[], maintainOrder: boolean): { agg(value: Expression): LazyFrame };
  collectSync(options: object): { rows(): [string, string][] };
}

interface Polars {
  Int64: unknown;
  Utf8: unknown;
  Decimal(precision: number, scale: number): unknown;
  col(name: string): Expression;
  lit(value: string): Expression;
  scanCSV(file: string, options: object): LazyFrame;
}

// Read once, as the library loads.
process.env.POLARS_MAX_THREADS = String(job.threads);
const pl = loadLibrary() as Polars;

const columns = typedColumns({
  integer: pl.Int64,
  amount: pl.Decimal(38, job.decimals),
  text: pl.Utf8,
});

function sumOf(type: string): Expression {
  const isOfType = pl.col('transaction_type').eq(pl.lit(type));
  return pl.col('amount').filter(isOfType).sum();
}

// The signs are applied to the subtotals: a numeric literal would turn the column into floats.
const balances = pl
  .scanCSV(job.file, { schema: Object.fromEntries(columns) })
  .groupBy(['token', 'transaction_type'], false)
  .agg(pl.col('amount').sum())
  .groupBy(['token'], false)
  .agg(sumOf('DEPOSIT').sub(sumOf('WITHDRAWAL')).cast(pl.Utf8));

printBalances(balances.collectSync({ engine: 'streaming' }).rows());
