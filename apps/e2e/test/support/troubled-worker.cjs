/* Preloaded through NODE_OPTIONS. It gives each forked worker the trouble that TROUBLE names. */
const fs = process.getBuiltinModule('node:fs');
const { TROUBLE, WORKER_LOG, RELEASE_FILE } = process.env;

const logWorker = () => fs.appendFileSync(WORKER_LOG, `${process.pid}\n`);

const troubles = {
  /** Dies with a segment read and its result not yet sent. */
  dies() {
    process.send = () => {
      logWorker();
      process.kill(process.pid, 'SIGKILL');
    };
  },

  /** Dies as soon as its first result has been sent. */
  'dies-after-reply'() {
    const send = process.send.bind(process);
    process.send = (reply) =>
      send(reply, () => {
        logWorker();
        process.kill(process.pid, 'SIGKILL');
      });
  },

  /** Stays busy within its segment until RELEASE_FILE exists: it reads ten bytes a second. */
  crawls() {
    const { readSync } = fs;
    let reads = 0;
    fs.readSync = (descriptor, buffer, offset, length, position) => {
      if (position > 0) {
        if (++reads === 2) logWorker();
        if (!fs.existsSync(RELEASE_FILE)) {
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
          length = 1;
        }
      }
      return readSync(descriptor, buffer, offset, length, position);
    };
    process.getBuiltinModule('node:module').syncBuiltinESMExports();
  },
};

if (process.send) troubles[TROUBLE]();
