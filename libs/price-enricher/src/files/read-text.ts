import { readFile } from 'node:fs/promises';
import { fileError } from '@ledgerfold/core';

export async function readText(file: string): Promise<string> {
  try {
    return new TextDecoder().decode(await readFile(file));
  } catch (error) {
    throw fileError(error, file);
  }
}
