import { readFileSync } from 'node:fs';
import { fileError } from '@ledgerfold/core';

/** Reads a small settings file in UTF-8, or in UTF-16 as Windows PowerShell writes it. */
export function readText(path: string): string {
  try {
    const bytes = readFileSync(path);
    const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
    return bytes.toString(isUtf16 ? 'utf16le' : 'utf8').replace(/^\ufeff/, '');
  } catch (error) {
    throw fileError(error, path);
  }
}
