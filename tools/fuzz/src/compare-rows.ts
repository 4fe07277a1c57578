import assert from 'node:assert/strict';
import { postingsOf, type CsvParser, type Dialect, type RowBatch } from '@ledgerfold/core';
import { createLedger, planLedger, type LedgerPlan } from '@ledgerfold/ledger';
import { LineStitcher, RowReader } from '@ledgerfold/line-stitcher';
import { createBufferParser } from '@ledgerfold/parser-buffer';
import { createSimdParser } from '@ledgerfold/parser-simd';
import { codedFault } from './coded.js';
import type { Specimen } from './specimen.js';

/** Kept from case to case, so that anything stale in a kernel shows too. */
const simdParsers = new Map<string, CsvParser>();

/**
 * Reads mutated rows by the specimen's own plan, with each parser's typed columns and with the
 * general code alone. Every field, line, posting and error must be the same. Gives the postings' count.
 */
export async function compareRows(
  { dialect, header, rows, options }: Specimen,
  body: Buffer,
): Promise<number> {
  const sample = rows.map((fields, row) => ({
    fields: [...fields],
    line: row + 2,
    text: fields.join(),
  }));
  const { plan } = planLedger({ dialect, header, headerLine: 1, sample: () => sample }, options);
  const reference = createBufferParser(dialect);
  const expected = await read(reference, plan, body, withoutColumns);
  assert.deepEqual(await read(reference, plan, body), expected);
  assert.deepEqual(await read(simdParserFor(dialect), plan, body), expected);
  return expected.postings.length;
}

function simdParserFor(dialect: Dialect): CsvParser {
  const key = JSON.stringify(dialect);
  if (!simdParsers.has(key)) simdParsers.set(key, createSimdParser(dialect));
  return simdParsers.get(key)!;
}

function withoutColumns(rows: RowBatch): RowBatch {
  const { length, nextLine } = rows;
  return { length, nextLine, row: (row) => rows.row(row), locate: (row) => rows.locate(row) };
}

async function read(
  parser: CsvParser,
  plan: LedgerPlan,
  body: Buffer,
  view = (rows: RowBatch): RowBatch => rows,
): Promise<{ postings: string[]; events: unknown[] }> {
  const postings: string[] = [];
  const events: unknown[] = [];
  const ledger = await createLedger(plan, { onReject: (fault) => events.push(fault) });
  const stitcher = new LineStitcher(parser.dialect);
  function* blocks(): Generator<Buffer> {
    yield* stitcher.push(body);
    yield* stitcher.end();
  }
  try {
    for await (const rows of new RowReader(parser).read(blocks())) {
      const batch = ledger.read(view(rows));
      for (const { time, token, amount } of postingsOf(batch))
        postings.push(`${time} ${token} ${amount}`);
      for (let row = 0; row < rows.length; row++)
        events.push(rows.locate(row), fieldsOf(rows, row));
      events.push(rows.nextLine, ledger.takeCounts());
    }
  } catch (error) {
    events.push(codedFault(error));
  }
  return { postings: postings.sort(), events };
}

function fieldsOf(rows: RowBatch, row: number): unknown {
  try {
    return rows.row(row);
  } catch (error) {
    return codedFault(error);
  }
}
