import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { ROOT, scratchFolder } from '../src/workspace.js';

/** Runs the script that `npm start` begins with, and a stand-in for Nx that exits with `status`. */
function setUp(status) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'nx'), `#!/bin/sh\necho details\nexit ${status}\n`, { mode: 0o755 });
  const env = { PATH: `${cwd}:${process.env.PATH}` };
  return spawnSync('node', [join(ROOT, 'tools/setup.js'), 'cli'], { cwd, env, encoding: 'utf8' });
}

describe('the set-up before npm start', () => {
  it('prints one line', () => {
    expect(setUp(0)).to.include({ status: 0, stdout: '', stderr: 'ledgerfold: building…\n' });
  });

  it("prints a step's output if it fails", () => {
    const { status, stdout, stderr } = setUp(3);
    expect([status, stdout]).to.eql([3, '']);
    expect(stderr).to.include('details').and.include('This step failed: nx run-many');
  });
});
