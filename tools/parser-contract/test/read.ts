import { LedgerfoldError } from '@ledgerfold/core';
import { parseRows } from '@ledgerfold/line-stitcher';

export const REFUSED = 'PARSER_UNSUPPORTED';

function faultOf(error) {
  if (error instanceof LedgerfoldError) return error.fault;
  throw error;
}

function recordOf(batch, index) {
  const place = batch.locate(index);
  try {
    return { ...place, fields: batch.row(index) };
  } catch (error) {
    return { ...place, fault: faultOf(error) };
  }
}

/** Writes `chunks` to a stage, and returns its records, the next line and any fatal fault. */
export function readStage(stage, chunks) {
  const result = { records: [], nextLine: 1, fault: undefined };
  return new Promise((resolve, reject) => {
    stage
      .on('data', (batch) => {
        for (let at = 0; at < batch.length; at++) result.records.push(recordOf(batch, at));
        result.nextLine = batch.nextLine;
      })
      .on('error', (error) => {
        if (error instanceof LedgerfoldError) result.fault = error.fault;
        else reject(error);
      })
      .on('close', () => resolve(result));
    for (const chunk of chunks) stage.write(chunk);
    stage.end();
  });
}

export const read = (parser, chunks) => readStage(parseRows(parser), chunks);

/** Reduces each record to `[line, fields]`, or to `[line, code]` for an error. */
export function outline({ records, fault }) {
  const rows = records.map(({ line, fields, fault }) => [line, fields ?? fault.code]);
  return fault ? [...rows, [fault.line, fault.code]] : rows;
}

export function cut(bytes, positions) {
  const bounds = [0, ...positions.toSorted((a, b) => a - b), bytes.length];
  return bounds.slice(1).map((end, at) => bytes.subarray(bounds[at], end));
}
