/*
 * Lets `npm start` and `npm test` run with no step before them. It installs the dependencies unless
 * they are there, and builds the projects that are named. A step's output shows only if it fails.
 */
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const projects = process.argv.slice(2);

const steps = [
  modifiedAt('node_modules/.package-lock.json') < modifiedAt('package-lock.json') && {
    label: 'installing',
    // No dependency needs its install script.
    command: 'npm ci --include=dev --ignore-scripts --no-audit --no-fund',
  },
  projects.length > 0 && {
    label: 'building',
    command: `nx run-many -t build -p ${projects.join()} --output-style=static-failures-only`,
  },
].filter(Boolean);

// Standard output is kept for the result.
if (steps.length > 0)
  console.error(`ledgerfold: ${steps.map(({ label }) => label).join(' and ')}…`);
for (const { command } of steps) {
  const options = { shell: true, stdio: ['ignore', 'pipe', 'pipe'], maxBuffer: Infinity };
  const { status, stdout, stderr } = spawnSync(command, options);
  if (status === 0) continue;
  console.error(`${stdout ?? ''}${stderr ?? ''}\nThis step failed: ${command}`);
  process.exitCode = status ?? 1;
  break;
}
