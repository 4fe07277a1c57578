/* The run summary that is printed on standard error. */
import { printable } from '@ledgerfold/core';
import type { Report, RowCounts } from '@ledgerfold/portfolio';
import { Option } from 'commander';
import { EXIT } from '../context.js';
import type { CsvFlags, FormatFlags } from '../flags.js';
import type { Request } from '../valuing.js';
import { condense } from './condense.js';
import { tell } from './streams.js';
import { painterOf } from './style.js';

export interface DetailFlags {
  readonly all?: boolean;
}

export function allFlag(): Option {
  return new Option('--all', 'show every row and digit of a table, and every note and warning');
}

export function formatOf({ format }: FormatFlags): NonNullable<FormatFlags['format']> {
  return format ?? (process.stdout.isTTY ? 'table' : 'json');
}

export function tellRows(rows: RowCounts, flags: CsvFlags): void {
  tell(`Total transactions ${rows.counted}`);
  if (rows.read !== rows.counted) {
    const leftOut = rows.leftOut > 0 ? `, ${rows.leftOut} left out by the layout` : '';
    tell(
      `Rows read ${rows.read}: ${rows.counted} counted, ${rows.filtered} filtered${leftOut}, ${rows.rejected} rejected`,
    );
  }
  tellSkipped(rows.rejected, flags);
}

export function tellSkipped(count: number, { onError, rejects }: CsvFlags): void {
  // An account may skip rows where the run does not.
  if (onError !== 'skip' && count === 0) return;
  const where = rejects ? `, listed in ${printable(rejects)}` : '; --rejects FILE lists them';
  tell(`Skipped ${count} bad ${count === 1 ? 'row' : 'rows'}${count > 0 ? where : ''}`);
}

export function tellWarnings(warnings: readonly string[]): void {
  const label = painterOf(process.stderr)('yellow', 'Warning:');
  for (const warning of warnings) tell(`${label} ${warning}`);
}

export function tellDuration(): void {
  tell(`Duration: ${process.uptime().toFixed(3)}s`);
}

/** Prints the end of the summary and sets the exit status. `when` describes the price dates. */
export function tellValuation(
  report: Report,
  { lacksPrices }: Request,
  { all }: DetailFlags,
  when: string,
): void {
  if (report.priceSource) tell(`Prices: ${printable(report.priceSource)}, ${when}`);
  if (lacksPrices) tell('No prices: for values, pass --prices defillama, or --prices FILE.');
  tellWarnings(all ? report.warnings : condense(report.warnings));
  tellDuration();
  if (report.priceFailure) {
    tell(report.priceFailure.message);
    process.exitCode = EXIT.pricesFailed;
  }
}
