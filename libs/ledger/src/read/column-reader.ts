import type { Zone } from '@ledgerfold/calendar';
import { columnFormOf } from '@ledgerfold/cells';
import type { ColumnDecoder, Encoder, KernelResult, TimeColumn } from '@ledgerfold/core';
import { signReader } from '../fields/direction.js';
import { isEmptyCell } from '../fields/word.js';
import type { LedgerPlan } from '../plan/plan.js';
import { commentByteOf } from './comments.js';
import { filtersOf } from './kernel-plan.js';
import type { TokenCodes } from './token-codes.js';

/** Decodes a batch by column, and lists the rows that it leaves to `PostingReader`. */
export type ColumnReader = (decoder: ColumnDecoder) => KernelResult | undefined;

/** A decoder can encode three columns, and the token uses one. */
const SPARE_COLUMNS = 2;

/** Creates the reader for a parser with columns but no kernel. The plan must have one amount. */
export function columnReader(
  plan: LedgerPlan,
  zone: Zone,
  tokenCodes: TokenCodes,
): ColumnReader | undefined {
  const posting = plan.postings[0]!;
  const { token, tokenForm, amount, direction, fee, when } = posting;
  const hasOneAmount = plan.postings.length === 1 && fee === undefined && !tokenForm && !when;
  const filters = filtersOf(plan).map(({ column, verdictOf }): [number, Encoder] => [
    column,
    (text) => Number(verdictOf(text) === 'keep'),
  ]);
  const fits = filters.length + (direction === 'signed' ? 0 : 1) <= SPARE_COLUMNS;
  const hasOneTime = plan.clockColumn === undefined && plan.zoneColumn === undefined;
  if (!hasOneAmount || !fits || !hasOneTime || tokenCodes.walletColumns?.length) return undefined;

  const timeForm = columnFormOf(plan.times, zone);
  const encodeToken: Encoder = (text) =>
    isEmptyCell(text, plan.empty) ? 0 : (tokenCodes.codeOf(text) ?? 0);
  const readSign = signReader(posting);
  // A fixed sign depends on no field, so any column that seldom changes will do.
  const signColumn = typeof direction === 'object' ? direction.column : token;
  const encodeSign: Encoder = (text) => {
    const sign = readSign(text);
    return typeof sign === 'number' ? sign : 0;
  };
  const commentByte = commentByteOf(plan);
  return (decoder) => {
    if (commentByte && !decoder.declineRowsFrom) return undefined;
    if (commentByte) decoder.declineRowsFrom!(commentByte);
    const decodedTimes = decoder.times(plan.timeColumn, timeForm);
    const codes = decoder.codes(token, encodeToken);
    const signs = direction === 'signed' ? undefined : decoder.codes(signColumn, encodeSign);
    for (const filter of filters) decoder.codes(...filter);
    const amounts = decoder.amounts(amount, plan.numbers.mark, signs);
    const declined = decoder.declined();
    for (const row of declined) codes[row] = 0;
    const times = declined.length > 0 ? boundedByPostings(decodedTimes, codes) : decodedTimes;
    return { columns: { times, codes, tokens: tokenCodes.tokens, amounts }, declined, leftOut: 0 };
  };
}

/** The time of a row that is rejected or left out must not lead to a warning of stray times. */
function boundedByPostings({ values }: TimeColumn, codes: Int32Array): TimeColumn {
  let [earliest, latest] = [Infinity, -Infinity];
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] === 0) continue;
    earliest = Math.min(earliest, values[row]!);
    latest = Math.max(latest, values[row]!);
  }
  return { values, earliest, latest };
}
