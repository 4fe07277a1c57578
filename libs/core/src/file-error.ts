import { LedgerfoldError, type Fault } from './error.js';

const MISSING: Fault = {
  code: 'FILE_NOT_FOUND',
  reason: 'no such file or directory',
  remedy: 'Check the path.',
};

const DENIED: Fault = {
  code: 'FILE_ACCESS_DENIED',
  reason: 'permission denied',
  remedy: 'Check the permissions of the file and its directory.',
};

function failed(reason: string, remedy: string): Fault {
  return { code: 'FILE_IO_FAILED', reason, remedy };
}

const MAKE_ROOM = 'Free some space or write elsewhere, and run again.';

const FAULT_BY_ERRNO: Partial<Record<string, Fault>> = {
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EACCES: DENIED,
  EPERM: DENIED,
  ENOSPC: failed('the disk is full (ENOSPC)', MAKE_ROOM),
  EDQUOT: failed('the disk quota is used up (EDQUOT)', MAKE_ROOM),
  EFBIG: failed(
    'the file has reached the largest size allowed (EFBIG)',
    'Raise the limit that ulimit -f shows, or write to another disk.',
  ),
  EPIPE: failed(
    'the reader has closed this pipe (EPIPE)',
    'Read the pipe to its end, or name a file.',
  ),
  EISDIR: {
    code: 'FILE_IS_DIRECTORY',
    reason: 'this is a directory',
    remedy: 'Name a file in it.',
  },
};

/** Adds `file` to an error, and turns system errors into readable ones. Bugs pass unchanged. */
export function fileError(error: unknown, file: string): unknown {
  if (error instanceof LedgerfoldError) return error.fault.file ? error : error.at({ file });
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const fault =
    FAULT_BY_ERRNO[String(error.code)] ?? failed(error.message, 'Check the disk, and run again.');
  return new LedgerfoldError({ ...fault, file }, { cause: error });
}
