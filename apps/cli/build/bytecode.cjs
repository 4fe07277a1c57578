/*
 * Keeps the bytecode of a script in the user's cache folder, which saves a third of the
 * start-up. None is shipped: V8 accepts that of another build of Node, and may then crash. So a
 * file is named for all that it depends on, and has a checksum, which V8 does not verify either.
 */
const fs = require('node:fs');
const { homedir } = require('node:os');
const { isAbsolute, join } = require('node:path');
const { Script } = require('node:vm');
const { crc32 } = require('node:zlib');

const MAX_FILES = 48;

/** Gives the script, and a function that stores its bytecode, if that is yet to be done. */
exports.compileCached = (source, filename, sourceHash) => {
  try {
    if (process.env.NODE_DISABLE_COMPILE_CACHE) return { script: new Script(source, { filename }) };
    const folder = cacheFolder();
    const path = join(folder, `${sourceHash}-${runtimeKey()}`);
    const cachedData = read(path);
    if (cachedData) return { script: new Script(source, { filename, cachedData }) };

    // Where nothing can be stored, every run would pay for compiling all of it.
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    fs.accessSync(folder, fs.constants.W_OK);
    const script = compileWhole(source, filename);
    return { script, store: (writeAtomically) => store(script, folder, path, writeAtomically) };
  } catch {
    return { script: new Script(source, { filename }) };
  }
};

function cacheFolder() {
  const { XDG_CACHE_HOME = '' } = process.env;
  const root = isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), '.cache');
  return join(root, 'ledgerfold', 'bytecode');
}

function runtimeKey() {
  const { version, versions, platform, arch, execPath, execArgv, env } = process;
  const { ino, size, ctimeMs } = fs.statSync(execPath);
  const flags = crc32(JSON.stringify([execArgv, env.NODE_OPTIONS]));
  return [version, versions.v8, platform, arch, ino, size, ctimeMs, flags].join('-');
}

function read(path) {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  // Under sudo, the folder may be another user's, whose code must not run.
  if (!stats?.isFile() || stats.uid !== (process.getuid?.() ?? stats.uid)) return undefined;
  const bytes = fs.readFileSync(path);
  const data = bytes.subarray(0, -4);
  return data.length > 0 && crc32(data) === bytes.readUInt32LE(data.length) ? data : undefined;
}

/** V8 compiles a function when it is first called, and later runs may call others than this one. */
function compileWhole(source, filename) {
  const { setFlagsFromString } = require('node:v8');
  setFlagsFromString('--no-lazy');
  try {
    return new Script(source, { filename });
  } finally {
    setFlagsFromString('--lazy');
  }
}

function store(script, folder, path, writeAtomically) {
  const [data, checksum] = [script.createCachedData(), Buffer.alloc(4)];
  checksum.writeUInt32LE(crc32(data));
  try {
    writeAtomically(path, Buffer.concat([data, checksum]), { mode: 0o600, flush: false });
    const paths = fs.readdirSync(folder).map((name) => join(folder, name));
    paths.sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs);
    for (const old of paths.slice(MAX_FILES)) fs.rmSync(old);
  } catch {
    // The disk is full, or another run tidies the folder too. The next run is only slower.
  }
}
