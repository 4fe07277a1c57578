import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';

const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));

describe('the mutation test', () => {
  it('finds no difference, crash or hang in a short run', () => {
    const output = execFileSync(process.execPath, [main, '--cases', '800'], { encoding: 'utf8' });
    const [cases, postings] = output.match(/\d+/g).map(Number);
    expect(cases).to.equal(800);
    // Mutations that broke every row would leave the decoders untested.
    expect(postings).to.be.above(10 * cases);
  });
});
