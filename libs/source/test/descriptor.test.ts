import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  closeSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { directory, fileOf, newPath, readAll, zipOf } from './support.js';

const CSV = 'a,b\n1,2\n';
const STREAMED = [undefined, '1,2\n'];
const NOBODY = 65534;

describe('openCsv on a file that is redirected to a descriptor', () => {
  const descriptors = [];
  const open = (path) => descriptors[descriptors.push(openSync(path, 'r')) - 1];

  before(function () {
    if (process.platform !== 'linux') this.skip();
  });
  after(() => descriptors.forEach((descriptor) => closeSync(descriptor)));

  /** The path that workers would read, if any, and the data. */
  async function read(descriptor, options) {
    const { data, text } = await readAll(`/dev/fd/${descriptor}`, options);
    return [data.file?.path, text];
  }

  /** The same for standard input, in a process that first runs `prelude`. */
  function readAsStandardInput(descriptor, prelude = '') {
    const script = `import { text } from 'node:stream/consumers';
      import { openCsv } from '@ledgerfold/source';
      ${prelude}
      const { file, chunks } = (await openCsv('-')).data;
      console.log(JSON.stringify({ path: file?.path, text: chunks && (await text(chunks)) }));`;
    const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
      stdio: [descriptor, 'pipe', 'inherit'],
    });
    const { path, text } = JSON.parse(stdout);
    return [path, text];
  }

  it('gives a range of the file, by a path that other processes can open', async () => {
    const path = realpathSync(fileOf(CSV));
    expect(await read(open(path))).to.eql([path, '1,2\n']);
    expect(readAsStandardInput(open(path))).to.eql([path, undefined]);
  });

  it('follows a file that was renamed, and ignores the one that took its name', async () => {
    const [path, moved] = [fileOf(CSV), newPath()];
    const descriptor = open(path);
    renameSync(path, moved);
    writeFileSync(path, 'a,b\n3,4\n');
    expect(await read(descriptor)).to.eql([realpathSync(moved), '1,2\n']);
  });

  it('streams a deleted file, even if another has the name that /proc gives it', async () => {
    const path = fileOf(CSV);
    const descriptor = open(path);
    rmSync(path);
    expect(await read(descriptor)).to.eql(STREAMED);
    writeFileSync(`${path} (deleted)`, 'a,b\n3,4\n');
    expect(await read(descriptor)).to.eql(STREAMED);
  });

  it('streams only the rest of standard input that was partly read', () => {
    const readAlready = 'a,b\n3,4\n';
    const descriptor = open(fileOf(readAlready + CSV));
    readSync(descriptor, Buffer.alloc(readAlready.length));
    expect(readAsStandardInput(descriptor)).to.eql(STREAMED);
  });

  it('streams a file that this user may not open', () => {
    const path = fileOf(CSV);
    const descriptor = open(path);
    chmodSync(directory, 0o711);
    chmodSync(path, 0);
    const dropRoot = `if (process.getuid() === 0) process.setuid(${NOBODY});`;
    expect(readAsStandardInput(descriptor, dropRoot)).to.eql(STREAMED);
  });

  it('streams when asked to', async () => {
    expect(await read(open(fileOf(CSV)), { streamDescriptors: true })).to.eql(STREAMED);
  });

  it('unpacks gzip and zip', async () => {
    for (const bytes of [gzipSync(CSV), await zipOf({ 'a.csv': CSV })]) {
      expect(await read(open(fileOf(bytes)))).to.eql(STREAMED);
    }
  });
});
