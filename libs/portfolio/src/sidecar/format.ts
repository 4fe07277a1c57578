/*
 * An index is two lines of JSON: an envelope with the format's version and a CRC-32 of the second
 * line, and then a `LedgerIndex`.
 */
import { crc32 } from 'node:zlib';
import type { LedgerPartial } from '../ledger-reducer.js';
import type { OpenLedger } from '../ledger-session.js';

const FORMAT = 'ledgerfold-index';
const VERSION = 1;

/** The sums of a run of whole records, with no filter. */
export interface Span extends Omit<LedgerPartial, 'rejects'> {
  readonly bytes: number;
  readonly lines: number;
}

export interface LedgerIndex {
  /** Of the `FileVersion` that was read. */
  readonly stamp: string;
  /** From `readingOf`. */
  readonly reading: unknown;
  /** From the first record to the file's end, with no gap. */
  readonly spans: readonly Span[];
}

/** All that decides what the bytes of a ledger mean. */
export function readingOf({ input: { dialect, firstLine }, plan }: OpenLedger): unknown {
  return JSON.parse(JSON.stringify({ dialect, firstLine, plan }));
}

export function encodeIndex(index: LedgerIndex): string {
  const body = `${JSON.stringify(index)}\n`;
  return `${JSON.stringify({ format: FORMAT, version: VERSION, crc32: crc32(body) })}\n${body}`;
}

/** The index, or why these bytes are none. */
export function decodeIndex(bytes: Buffer): LedgerIndex | string {
  const bodyStart = bytes.indexOf('\n') + 1;
  const body = bytes.subarray(bodyStart);
  try {
    const envelope = JSON.parse(bytes.toString('utf8', 0, bodyStart));
    if (envelope.format === FORMAT && envelope.version > VERSION) return 'a later release wrote it';
    const isWhole =
      envelope.format === FORMAT && envelope.version === VERSION && envelope.crc32 === crc32(body);
    return isWhole ? JSON.parse(body.toString()) : 'it is damaged';
  } catch {
    return 'it is damaged';
  }
}
