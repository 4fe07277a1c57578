import { readFile } from 'node:fs';
import { promisify } from 'node:util';
import { fileError } from '@ledgerfold/core';
import { interruption } from './interruption.js';
import { untilAborted } from './until-aborted.js';

/** Reads a small settings file or a pipe, in UTF-8 or in UTF-16 as Windows PowerShell writes it. */
export async function readText(path: string): Promise<string> {
  try {
    const bytes = await untilAborted(promisify(readFile)(path), interruption);
    const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
    return bytes.toString(isUtf16 ? 'utf16le' : 'utf8').replace(/^\ufeff/, '');
  } catch (error) {
    throw fileError(error, path);
  }
}
