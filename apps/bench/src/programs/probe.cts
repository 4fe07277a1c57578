/* eslint-disable @typescript-eslint/no-require-imports -- `node --require` takes CommonJS alone. */
// Preloaded into a contestant and its forks: each process logs its start, and its usage at exit.
import fs = require('node:fs');

function log(entry: object): void {
  const line = JSON.stringify({ pid: process.pid, ...entry });
  fs.appendFileSync(process.env.BENCH_USAGE_LOG!, `${line}\n`);
}

/** On Linux, `maxRSS` starts from the size of whichever process spawned this one. */
function peakKiB(): number {
  const status = process.platform === 'linux' ? fs.readFileSync('/proc/self/status', 'utf8') : '';
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

log({});
process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  log({ cpuSeconds: (user + system) / 1e6, peakBytes: peakKiB() * 1024 });
});
