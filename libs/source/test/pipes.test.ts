import { execFileSync, spawnSync } from 'node:child_process';
import { open, writeFile } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { openCsv } from '@ledgerfold/source';
import { failureOf, newPath, readAll, zipOf } from './support.js';

const CSV = 'a,b\n1,2\n';

function newPipe() {
  const path = newPath();
  execFileSync('mkfifo', [path]);
  return path;
}

describe('openCsv on what cannot be split', () => {
  before(function () {
    if (process.platform === 'win32') this.skip();
  });

  it('reads a named pipe of text, gzip or zip', async () => {
    for (const bytes of [CSV, gzipSync(CSV), await zipOf({ 'a.csv': CSV })]) {
      const path = newPipe();
      const [input] = await Promise.all([readAll(path), writeFile(path, bytes)]);
      expect([input.header, input.text]).to.eql([['a', 'b'], '1,2\n']);
    }
  });

  it('reads standard input', () => {
    const script = `import { openCsv } from '@ledgerfold/source';
      const { name, data } = await openCsv('-');
      for await (const chunk of data.chunks) console.log(name, String(chunk).trim());`;
    const args = ['--input-type=module', '-e', script];
    const { stdout } = spawnSync(process.execPath, args, { input: gzipSync(CSV) });
    expect(String(stdout)).to.equal('standard input 1,2\n');
  });

  it('can be aborted while a pipe has no writer', async () => {
    const unopened = await failureOf(openCsv(newPipe(), { signal: AbortSignal.timeout(20) }));
    expect(unopened.name).to.equal('TimeoutError');
  });

  it("can be aborted while a pipe's writer is silent", async () => {
    const [path, controller] = [newPipe(), new AbortController()];
    const failure = failureOf(openCsv(path, { signal: controller.signal }));
    const writer = await open(path, 'w');
    // More than a pipe holds, so reading has begun, and less than is read to find the header.
    await writer.writeFile(CSV.repeat(20_000));
    controller.abort();
    expect(await failure.finally(() => writer.close())).to.equal(controller.signal.reason);
  });
});
