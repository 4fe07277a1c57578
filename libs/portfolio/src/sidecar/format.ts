/*
 * An index is two lines of JSON: an envelope with the format's version and a CRC-32 of the second
 * line, and then a `LedgerIndex`.
 */
import { crc32 } from 'node:zlib';
import type { LedgerPlan } from '@ledgerfold/ledger';
import type { LedgerPartial } from '../ledger-reducer.js';
import type { OpenLedger } from '../ledger-session.js';

const FORMAT = 'ledgerfold-index';
const VERSION = 2;

/** The unfiltered sums of consecutive whole records. */
export interface Span extends Omit<LedgerPartial, 'rejects' | 'packed'> {
  readonly bytes: number;
  readonly lines: number;
}

export interface LedgerIndex {
  /** The stamp of the `FileVersion` that was indexed. */
  readonly stamp: string;
  /** The result of `readingOf`. */
  readonly reading: unknown;
  /** The spans cover the file from its first record to its end, with no gaps. */
  readonly spans: readonly Span[];
}

/** Returns every setting that determines how a ledger's bytes are interpreted. */
export function readingOf({ input: { dialect, firstLine }, plan }: OpenLedger): unknown {
  // These only turn bad rows into good ones, and a span with a bad row is read again.
  const leniencies = ['tolerates', 'loneShortRow'];
  const text = JSON.stringify({ dialect, firstLine, plan }, (key, value) =>
    leniencies.includes(key) ? undefined : value,
  );
  return JSON.parse(text);
}

/**
 * Whether version 1 may have counted rows that today's rules do not: those with a control character
 * in their token, and those that begin with `#`. Its sums show these, unless the first column is
 * not read.
 */
export function mayCountBadRows(
  { spans }: LedgerIndex,
  { timeColumn, postings }: LedgerPlan,
): boolean {
  const read = postings.flatMap(({ token, amount, fee, direction }) => [
    ...[token, amount, fee],
    typeof direction === 'object' && direction.column,
  ]);
  const tokens = spans.flatMap(({ balances }) => balances.flatMap(([, sums]) => sums));
  return ![timeColumn, ...read].includes(0) || tokens.some(([token]) => /^#|\p{Cc}/u.test(token));
}

export function encodeIndex(index: LedgerIndex): string {
  const body = `${JSON.stringify(index)}\n`;
  return `${JSON.stringify({ format: FORMAT, version: VERSION, crc32: crc32(body) })}\n${body}`;
}

/** Returns the index, or the reason why the bytes are not a valid one. */
export function decodeIndex(bytes: Buffer): (LedgerIndex & { version: number }) | string {
  const bodyStart = bytes.indexOf('\n') + 1;
  const body = bytes.subarray(bodyStart);
  try {
    const envelope = JSON.parse(bytes.toString('utf8', 0, bodyStart));
    if (envelope.format === FORMAT && envelope.version > VERSION) return 'a later release wrote it';
    const { format, version } = envelope;
    const isWhole =
      format === FORMAT && [1, VERSION].includes(version) && envelope.crc32 === crc32(body);
    return isWhole ? { ...JSON.parse(body.toString()), version } : 'it is damaged';
  } catch {
    return 'it is damaged';
  }
}
