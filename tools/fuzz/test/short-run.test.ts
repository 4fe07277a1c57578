import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';

const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));

describe('the fuzzer', () => {
  it('finds no difference, crash or hang in a short run', function () {
    // The fuzzer has its own guard against a hang, for each case.
    this.timeout(0);
    const output = execFileSync(process.execPath, [main, '--cases', '120'], { encoding: 'utf8' });
    const [cases, ordinaryShare, , otherShare] = output.match(/[\d.]+/g).map(Number);
    expect(cases).to.equal(120);
    // A kernel that declined every row would agree too.
    expect(ordinaryShare).to.be.above(95);
    expect(otherShare).to.be.above(50);
  });
});
