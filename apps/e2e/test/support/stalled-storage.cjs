/*
 * Preloaded through NODE_OPTIONS, so forks have it too. While STALL_FILE exists, a process blocks in
 * the first STALL_CALL that it makes on a CSV file, as it would on a mount that does not answer.
 */
const fs = process.getBuiltinModule('node:fs');
const { STALL_FILE, STALL_CALL } = process.env;

const [owner, name] =
  STALL_CALL === 'realpathSync' ? [fs.realpathSync, 'native'] : [fs, STALL_CALL];
const call = owner[name];

owner[name] = (path, ...rest) => {
  if (String(path).endsWith('.csv') && fs.existsSync(STALL_FILE)) {
    fs.writeFileSync(`${STALL_FILE}.reached`, '');
    const cell = new Int32Array(new SharedArrayBuffer(4));
    while (fs.existsSync(STALL_FILE)) Atomics.wait(cell, 0, 0, 20);
  }
  return call(path, ...rest);
};
process.getBuiltinModule('node:module').syncBuiltinESMExports();
