import { statSync } from 'node:fs';
import { readText } from './read-text.js';

let loaded: Promise<NodeJS.ProcessEnv> | undefined;

/** Merges `process.env` over `.env` in a copy, so that forks do not inherit `.env` values. */
export function loadEnvironment(): Promise<NodeJS.ProcessEnv> {
  // A named pipe can be read only once.
  return (loaded ??= load());
}

async function load(): Promise<NodeJS.ProcessEnv> {
  const stats = statSync('.env', { throwIfNoEntry: false });
  if (!stats?.isFile() && !stats?.isFIFO()) return process.env;
  const { default: dotenv } = await import('dotenv');
  return { ...dotenv.parse(await readText('.env')), ...process.env };
}
