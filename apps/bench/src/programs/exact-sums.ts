// The work that ledgerfold does for each row, for a program that calls a CSV library itself.
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import type { Duplex } from 'node:stream';
import { text } from 'node:stream/consumers';
import { BalanceReducer, Balances } from '@ledgerfold/balance-reducer';
import { COMMA_SEPARATED } from '@ledgerfold/core';
import { createLedger, planLedger, type LedgerPlan } from '@ledgerfold/ledger';
import { printBalances } from './print-balances.js';

const SAMPLE_BYTES = 4096;
const BATCH_ROWS = 1024;

/** The program's one argument: a plain ledger. */
export const file: string = process.argv[2]!;

/** A plain ledger has no quotes, so splitting its first lines is enough. */
async function planFromFirstLines(): Promise<LedgerPlan> {
  const lines = (await text(createReadStream(file, { end: SAMPLE_BYTES }))).split('\n');
  const [header, ...sample] = lines
    .slice(0, -1)
    .map((text, index) => ({ fields: text.split(','), line: index + 1, text }));
  const table = { dialect: COMMA_SEPARATED, header: header?.fields, headerLine: 1 };
  return planLedger({ ...table, sample: () => sample }).plan;
}

const ledger = await createLedger(await planFromFirstLines());
const reducer = new BalanceReducer();
let nextLine = 1;

/** Checks every field of the rows and sums them. The header and blank rows are ignored. */
export function addRows(rows: string[][]): void {
  const firstLine = nextLine;
  nextLine += rows.length;
  reducer.add(
    ledger.read({
      length: rows.length,
      nextLine,
      row: (index) => rows[index]!,
      locate: (index) => ({ line: firstLine + index, text: rows[index]!.join(',') }),
    }),
  );
}

/** Pipes the file through a parser. It listens for rows, since iterating over them is far slower. */
export async function addStreamedRows<Row>(
  parser: Duplex,
  fieldsOf: (row: Row) => string[],
): Promise<void> {
  let batch: string[][] = [];
  parser.on('data', (row: Row) => {
    if (batch.push(fieldsOf(row)) < BATCH_ROWS) return;
    addRows(batch);
    batch = [];
  });
  await once(createReadStream(file).pipe(parser), 'end');
  addRows(batch);
}

export function printSums(): void {
  const total = new Balances();
  total.merge(reducer.take().balances);
  printBalances(total.list().map(({ token, balance }) => [token, String(balance)]));
}
