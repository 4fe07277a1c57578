import { appendFileSync, readFileSync, renameSync, truncateSync } from 'node:fs';

/** A reducer that lists its rows, and on cue does what a test needs to happen mid-run. */
export default function listRows(
  _header,
  { most = Infinity, deaths, lives, shrink, replace } = {},
) {
  const listed = [];
  return {
    add(rows) {
      for (let row = 0; row < rows.length; row++) {
        const fields = rows.row(row);
        listed.push([rows.locate(row).line, ...fields]);
        if (fields[0] === 'throw') throw new TypeError('no good');
        if (fields[0] === 'shrink') truncateSync(shrink, 10);
        if (fields[0] === 'replace') renameSync(...replace);
        if (fields[0] === 'die' && process.send && readFileSync(deaths).length < lives) {
          appendFileSync(deaths, 'x');
          process.kill(process.pid, 'SIGKILL');
        }
      }
    },
    get isFull() {
      return listed.length >= most;
    },
    take: () => listed.splice(0),
  };
}
