/* The file in which a project's reporter leaves its results for `main.js`. */
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** nx.json lists it as an output of the test target, so a replay from the cache restores it. */
const FILE = '.test-results.json';

/**
 * @typedef {object} Results
 * @property {number} passed
 * @property {number} failed
 * @property {string[]} skipped The full names of the skipped tests.
 */

/**
 * Waits for the exit, since a process can still crash after its last test.
 * @param {Results} results
 */
export function saveResultsAtExit(results) {
  process.on('exit', (status) => {
    const failed = Math.max(results.failed, status === 0 ? 0 : 1);
    writeFileSync(FILE, JSON.stringify({ ...results, failed }));
  });
}

/**
 * @param {string} projectRoot
 * @returns {Results | undefined}
 */
export function readResults(projectRoot) {
  const path = join(projectRoot, FILE);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
}

/** @param {string} projectRoot */
export function removeResults(projectRoot) {
  rmSync(join(projectRoot, FILE), { force: true });
}
