/* Limits on archives, which would otherwise let a small file take any amount of time or disk. */
import { LedgerfoldError } from '@ledgerfold/core';

const MAX_MEMBERS = 10_000;
/** A workbook in a zip in a tar.gz has four layers. */
const MAX_LAYERS = 4;
const MAX_INNER_ZIP_BYTES = 2 ** 30;

const UNPACK = 'Unpack it, and name the folder.';

export function assertMembers(count: number): void {
  if (count <= MAX_MEMBERS) return;
  throw new LedgerfoldError({
    code: 'LIMIT_ARCHIVE_MEMBERS',
    reason: `the archive has more than the limit of ${MAX_MEMBERS} members`,
    remedy: UNPACK,
  });
}

export function assertNesting(layers: number): void {
  if (layers <= MAX_LAYERS) return;
  throw new LedgerfoldError({
    code: 'LIMIT_ARCHIVE_NESTING',
    reason: `this lies within more than the limit of ${MAX_LAYERS} layers of archives and compression`,
    remedy: UNPACK,
  });
}

export function assertInnerZipSize(bytes: number): void {
  if (bytes <= MAX_INNER_ZIP_BYTES) return;
  throw new LedgerfoldError({
    code: 'LIMIT_INNER_ZIP_SIZE',
    reason: 'this zip or workbook is larger than the limit of 1 GiB for one that is packed again',
    remedy: UNPACK,
  });
}
