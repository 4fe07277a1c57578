import { statSync } from 'node:fs';
import { readText } from './read-text.js';

/** The process's variables over those of `.env`, which stay out of `process.env` and its forks. */
export async function loadEnvironment(): Promise<NodeJS.ProcessEnv> {
  if (!statSync('.env', { throwIfNoEntry: false })?.isFile()) return process.env;
  const { default: dotenv } = await import('dotenv');
  return { ...dotenv.parse(readText('.env')), ...process.env };
}
