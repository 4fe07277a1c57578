import { Readable } from 'node:stream';
import { expect } from 'chai';
import { Decimal, LedgerfoldError, postingsOf } from '@ledgerfold/core';
import { findTable } from '@ledgerfold/dialect';
import { Notices } from '@ledgerfold/dialect';
import {
  createLedger,
  planLedger,
  recogniseLedger,
  strayTimeWarnings,
  toPostings,
} from '@ledgerfold/ledger';
import { parseRows } from '@ledgerfold/line-stitcher';
import { createBufferParser } from '@ledgerfold/parser-buffer';
import { createSimdParser } from '@ledgerfold/parser-simd';
import { collect } from '@ledgerfold/testing';

export const H = 'timestamp,transaction_type,token,amount';

const simdParsers = new Map();

function simdParser(dialect) {
  const key = JSON.stringify(dialect);
  if (!simdParsers.has(key)) simdParsers.set(key, createSimdParser(dialect, { compileAfter: 0 }));
  return simdParsers.get(key);
}

/**
 * Reads a ledger by the general code, the column decoder, the kernel and the stream stage, which must
 * agree. With `sampled`,
 * only so many rows are there for detection. With `skip`, bad rows are collected.
 */
export async function read(text, { sampled = Infinity, skip = false, ...options } = {}) {
  const bytes = Buffer.from(text);
  const table = findTable({ bytes, isWhole: true }, { recognise: recogniseLedger(options) });
  const sample = () => [...table.sample()].slice(0, sampled);
  const planned = planLedger({ ...table, sample }, options);
  const plan = JSON.parse(JSON.stringify(planned.plan));
  expect(plan).to.eql(planned.plan);

  const parse = (parser) =>
    [...parser.parse(bytes.subarray(table.start.offset), table.start.line)][0];
  const rows = parse(createBufferParser(table.dialect));
  const plainRows = {
    length: rows.length,
    dialect: rows.dialect,
    nextLine: rows.nextLine,
    row: (at) => rows.row(at),
    locate: (at) => rows.locate(at),
  };
  const general = await outcomeOf(plan, plainRows, skip, planned.advise);
  expect(await outcomeOf(plan, rows, skip, planned.advise)).to.eql(general);
  expect(await outcomeOf(plan, parse(simdParser(table.dialect)), skip, planned.advise)).to.eql(
    general,
  );
  if (sampled === Infinity) {
    const { fault, balances, rejects, notices = [], times = [] } = general;
    const [earliest, latest] = [times[0], times.at(-1)].map(Date.parse);
    const stray = times.length > 0 ? strayTimeWarnings(earliest, latest) : [];
    expect(await staged(text, table.dialect, skip, options)).to.eql({
      ...(fault ? { fault } : { balances, rejects }),
      warnings: [...planned.warnings, ...notices, ...stray],
    });
  }
  if (general.fault) throw new LedgerfoldError(general.fault);
  return { ...planned, ...general };
}

async function staged(text, dialect, skip, options) {
  const [warnings, rejects] = [[], []];
  const onReject = skip ? (fault) => rejects.push(fault) : undefined;
  const stage = toPostings({
    ...options,
    onReject,
    onWarning: (warning) => warnings.push(warning),
  });
  try {
    const batches = await collect(Readable.from([text]), parseRows(simdParser(dialect)), stage);
    const balances = balancesOf(batches.flatMap((batch) => [...postingsOf(batch)]));
    return { balances, rejects, warnings };
  } catch (error) {
    if (error instanceof LedgerfoldError) return { fault: error.fault, warnings };
    throw error;
  }
}

async function outcomeOf(plan, rows, skip, advise) {
  const rejects = [];
  const ledger = await createLedger(plan, skip ? { onReject: (fault) => rejects.push(fault) } : {});
  try {
    const postings = [...postingsOf(ledger.read(rows))];
    const [counts, notices] = [ledger.takeCounts(), new Notices()];
    for (const notice of ledger.takeNotices()) notices.add(notice);
    notices.assertSomeRowIsGood(counts);
    return {
      balances: balancesOf(postings),
      times: postings.map(({ time }) => new Date(time).toISOString()).sort(),
      counts,
      notices: notices.warnings(),
      rejects,
    };
  } catch (error) {
    if (error instanceof LedgerfoldError) return { fault: advise(error).fault };
    throw error;
  }
}

export function balancesOf(postings) {
  const sums = new Map();
  for (const { token, amount } of postings)
    sums.set(token, amount.plus(sums.get(token) ?? Decimal.ZERO));
  return Object.fromEntries([...sums].map(([token, sum]) => [token, String(sum)]));
}

export function faultOf(text, options) {
  return read(text, options).then(
    () => expect.fail('no error'),
    (error) => error.fault ?? Promise.reject(error),
  );
}

/** A ledger of deposits, in which one column takes each of `values`. */
export function ledgerWith(column, values, delimiter = ',') {
  const rows = values.map((value) => {
    const row = { time: '1571967208', type: 'DEPOSIT', token: 'BTC', amount: '1' };
    row[column] = /[",;\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
    return Object.values(row).join(delimiter);
  });
  return [H.replaceAll(',', delimiter), ...rows, ''].join('\n');
}
