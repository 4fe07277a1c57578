import { realpathSync } from 'node:fs';
import { fileError, LedgerfoldError } from '@ledgerfold/core';
import { assertUnchanged, type FileVersion } from '@ledgerfold/segment-splitter';

/** What a process finds at the path of a file that another process saw. */
export interface FileLocation {
  /** The path after links and `..` are resolved. */
  readonly realPath: string;
  readonly isUnchanged: boolean;
}

export async function locate(file: FileVersion): Promise<FileLocation> {
  try {
    const realPath = realpathSync.native(file.path);
    return { realPath, isUnchanged: isUnchanged({ ...file, path: realPath }) };
  } catch (error) {
    throw fileError(error, file.path);
  }
}

function isUnchanged(file: FileVersion): boolean {
  try {
    assertUnchanged(file);
    return true;
  } catch (error) {
    if (error instanceof LedgerfoldError) return false;
    throw error;
  }
}
