/* Inputs that are file descriptors of this process: `-`, `/dev/stdin` and `/dev/fd/N`. */
import { closeSync, fstatSync, openSync, readFileSync, readlinkSync, statSync } from 'node:fs';
import { fileVersion, type FileVersion } from '@ledgerfold/segment-splitter';

/** The descriptor that a path names, if it names one. */
export function descriptorOf(path: string): number | undefined {
  if (path === '-' || path === '/dev/stdin') return 0;
  const digits = /^\/dev\/fd\/(\d+)$/.exec(path)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function isStandardInput(path: string): boolean {
  return descriptorOf(path) === 0;
}

export function nameOf(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/**
 * The regular file that a descriptor is open on, by a path that other processes can open. Gives
 * `undefined` unless reading that path is certain to give the same bytes as the descriptor.
 */
export function fileBehind(descriptor: number): FileVersion | undefined {
  try {
    const opened = fstatSync(descriptor, { bigint: true });
    // A virtual file, such as one in /proc, has a size of 0 whatever it holds.
    if (!opened.isFile() || opened.size === 0n || !isAtStart(descriptor)) return undefined;
    const file = fileVersion(readlinkSync(`/proc/self/fd/${descriptor}`));
    // After a deletion or a mount, the path may lead to another file.
    const named = statSync(file.path, { bigint: true });
    if (named.dev !== opened.dev || named.ino !== opened.ino) return undefined;
    closeSync(openSync(file.path, 'r'));
    return file;
  } catch {
    // There is no /proc, or the file is deleted, or this user may not open it.
    return undefined;
  }
}

/** Node has no `lseek`, so only Linux's /proc can tell whether some of the file was already read. */
function isAtStart(descriptor: number): boolean {
  return /^pos:\s+0$/m.test(readFileSync(`/proc/self/fdinfo/${descriptor}`, 'latin1'));
}
