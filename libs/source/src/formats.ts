import { LedgerfoldError } from '@ledgerfold/core';

/** How many leading bytes are needed to match any signature below. */
export const SIGNATURE_BYTES = 512;

export const UNPACK = 'Unpack it first, or pipe the CSV in and name the file "-".';
export const SAVE_AS_XLSX = 'Save it as xlsx, with no password, or as CSV.';
const SAVE_AS_CSV = 'Save or export it as CSV.';

/* eslint-disable no-control-regex -- Signatures are binary. */
const CONTAINERS = [
  ['gzip', /^\x1f\x8b/],
  ['zip', /^PK(?:\x03\x04|\x05\x06|\x07\x08)/],
  ['tar', /^.{257}ustar(?:\0| {2}\0)/s],
  // The second form is a skippable frame, with which pzstd begins a file.
  ['zstd', /^(?:\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/],
] as const;

const NOT_CSV: readonly (readonly [signature: RegExp, what: string, remedy: string])[] = [
  [/^\xd0\xcf\x11\xe0/, 'an Excel workbook (xls, or xlsx with a password)', SAVE_AS_XLSX],
  [/^%PDF-/, 'a PDF document', SAVE_AS_CSV],
  [/^PAR1[\0-\x1f]/, 'a Parquet file', SAVE_AS_CSV],
  [/^SQLite format 3\0/, 'an SQLite database', SAVE_AS_CSV],
  [/^\s*<(?:!doctype|html|\?xml)/i, 'an HTML or XML document', SAVE_AS_CSV],
  [/^BZh[1-9](?:1AY&SY|\x17rE8P)/, 'compressed with bzip2', UNPACK],
  [/^\xfd7zXZ\0/, 'compressed with xz', UNPACK],
  [/^\x04\x22\x4d\x18/, 'compressed with lz4', UNPACK],
  [/^7z\xbc\xaf\x27\x1c/, 'a 7z archive', UNPACK],
  [/^Rar!\x1a\x07/, 'a RAR archive', UNPACK],
];
/* eslint-enable no-control-regex */

export type Container = (typeof CONTAINERS)[number][0] | 'xlsx';

export function containerOf(start: Buffer): Exclude<Container, 'xlsx'> | undefined {
  const text = start.toString('latin1');
  return CONTAINERS.find(([, signature]) => signature.test(text))?.[0];
}

/** Throws if the unpacked bytes begin like a known format other than CSV, and names that format. */
export function assertNoOtherFormat(start: Buffer): void {
  const text = start.toString('latin1');
  const [, what, remedy] = NOT_CSV.find(([signature]) => signature.test(text)) ?? [];
  if (what) throw notCsv(what, remedy);
}

/** Throws if the first line of the decoded bytes holds a NUL, which means binary data. */
export function assertText(start: Buffer): void {
  if (/^[^\r\n]*\0/.test(start.toString('latin1'))) {
    throw notCsv('binary data', 'Export it as CSV, or pass --encoding if it is text after all.');
  }
}

export function notCsv(what: string, remedy = SAVE_AS_CSV): LedgerfoldError {
  return new LedgerfoldError({
    code: 'FILE_NOT_CSV',
    reason: `this is ${what}, not CSV text`,
    remedy,
  });
}

export function emptyFile(reason: string): LedgerfoldError {
  const remedy = 'Check that the export or download finished.';
  return new LedgerfoldError({ code: 'FILE_EMPTY', reason, remedy });
}

export function damaged(container: Container, detail: string): LedgerfoldError {
  return new LedgerfoldError({
    code: 'FILE_DAMAGED',
    reason: `the ${container} file is damaged: ${detail}`,
    remedy: 'Download or copy it again.',
  });
}

export const CUT_OFF = 'it is cut off';

/** Reports a library's own error, which has no `code`, as damage. `cutOff` matches its message. */
export function asDamage(error: unknown, container: Container, cutOff: RegExp): unknown {
  if (!(error instanceof Error) || 'code' in error) return error;
  return damaged(
    container,
    cutOff.test(error.message) ? CUT_OFF : error.message.replace(/\.$/, ''),
  );
}
