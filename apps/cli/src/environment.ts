import { statSync } from 'node:fs';
import { readText } from './read-text.js';

/** Merges `process.env` over `.env` in a copy, so that forks do not inherit `.env` values. */
export async function loadEnvironment(): Promise<NodeJS.ProcessEnv> {
  if (!statSync('.env', { throwIfNoEntry: false })?.isFile()) return process.env;
  const { default: dotenv } = await import('dotenv');
  return { ...dotenv.parse(readText('.env')), ...process.env };
}
