import { constants, writeFile, type Stats } from 'node:fs';
import { access, open, rename, rm, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { fileError } from '@ledgerfold/core';
import { untilAborted } from '../until-aborted.js';
import type { Destination } from './destination.js';

/**
 * A file that a run writes. A regular file is written under a temporary name, and stays as it was
 * until `commit`. A pipe, a device or an inherited descriptor is written directly.
 */
export class OutputFile {
  readonly #destination: Destination;
  readonly #signal: AbortSignal;
  readonly #temporary: string | undefined;
  #handle: FileHandle | undefined;

  constructor(destination: Destination, signal: AbortSignal) {
    this.#destination = destination;
    this.#signal = signal;
    const { realPath, descriptor } = destination;
    if (realPath === undefined || descriptor !== undefined) return;
    const name = `.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
    this.#temporary = join(dirname(realPath), name);
  }

  /** A device may be a terminal. */
  get isDevice(): boolean {
    return this.#destination.stats?.isCharacterDevice() ?? false;
  }

  /** For a named pipe, this waits for a reader. */
  open(): Promise<void> {
    const { path, stats, descriptor } = this.#destination;
    return this.#guarded(async () => {
      if (descriptor !== undefined) return;
      // A rename would ignore that the file is read-only.
      if (stats) await access(path, constants.W_OK);
      this.#handle = this.#temporary
        ? await open(this.#temporary, 'wx', stats?.mode)
        : await open(path, 'w');
      if (this.#temporary && stats) await copyPermissions(stats, this.#handle);
    });
  }

  write(text: string): Promise<void> {
    const descriptor = this.#destination.descriptor ?? this.#handle!.fd;
    return this.#guarded(() => promisify(writeFile)(descriptor, text));
  }

  /** Writes the last text, and waits until all is stored, since some disks report a fault only then. */
  async end(text: string): Promise<void> {
    await this.write(text);
    await this.#guarded(async () => {
      if (this.#temporary) await this.#handle!.sync();
      await this.#handle?.close();
    });
  }

  commit(): Promise<void> {
    return this.#guarded(async () => {
      if (this.#temporary) await rename(this.#temporary, this.#destination.realPath!);
    });
  }

  /** Ignores errors, since the run has one to report already. */
  async discard(): Promise<void> {
    await Promise.allSettled([this.#handle?.close(), this.#temporary && rm(this.#temporary)]);
  }

  async #guarded(action: () => Promise<void>): Promise<void> {
    try {
      // A pipe may block for ever. A temporary file is waited for, or `discard` could miss it.
      await (this.#temporary ? action() : untilAborted(action(), this.#signal));
    } catch (error) {
      throw fileError(error, this.#destination.path);
    }
  }
}

/** Ignores errors: only root may give a file away, and some file systems have no modes. */
async function copyPermissions({ uid, gid, mode }: Stats, to: FileHandle): Promise<void> {
  await Promise.allSettled([to.chown(uid, gid), to.chmod(mode & 0o777)]);
}
