/* `npm test`: runs the test targets through Nx, which gets the arguments, and sums up the results. */
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { readResults, removeResults } from './results.js';
import { summarise } from './summary.js';

const NX = fileURLToPath(import.meta.resolve('nx/bin/nx.js'));

const env = {
  // One task for each core.
  NX_PARALLEL: '100%',
  // Nx starts twice as fast with its plugins in its own process.
  NX_ISOLATE_PLUGINS: 'false',
  ...process.env,
};

/** @param {string} flag */
function nxArgs(flag) {
  return [NX, 'run-many', '--targets=test', flag, ...process.argv.slice(2)];
}

/**
 * The test tasks that Nx will run. If it cannot tell, the run itself fails and says why.
 * @returns {{ target: { project: string }, projectRoot: string }[]}
 */
function plannedTasks() {
  const { status, stdout } = spawnSync(process.execPath, nxArgs('--graph=stdout'), {
    env,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) return [];
  return Object.values(JSON.parse(stdout).tasks.tasks).filter(
    ({ target }) => target.target === 'test',
  );
}

const tasks = plannedTasks();
for (const { projectRoot } of tasks) removeResults(projectRoot);

const { status } = spawnSync(process.execPath, nxArgs('--output-style=static'), {
  env,
  stdio: 'inherit',
});

const projects = tasks.map(({ target, projectRoot }) => ({
  name: target.project,
  results: readResults(projectRoot),
}));
const { lines, failed } = summarise(projects, status !== 0);
console.log(lines.join('\n'));
process.exitCode = failed === 0 ? 0 : 1;
