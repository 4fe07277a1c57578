import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generateLedger } from '@ledgerfold/generator';
import { expect } from 'chai';
import { calledDirectly, LIBRARIES } from '../src/contestants/libraries.js';
import { readPortfolio } from '../src/harness/answer.js';

describe('the programs that call a library directly', () => {
  const folder = mkdtempSync(join(tmpdir(), 'bench-test-'));
  const path = join(folder, 'plain.csv');
  after(() => rmSync(folder, { recursive: true }));

  function run(ledger, library) {
    const { args } = calledDirectly({ ...ledger, path }, library);
    return spawnSync(process.execPath, args, { encoding: 'utf8' });
  }

  for (const library of LIBRARIES) {
    it(`sums exactly with ${library}, and checks each row's time`, () => {
      const totals = generateLedger(path, { rows: 5000 });
      expect(readPortfolio(run(totals, library).stdout)).to.eql(totals.balances);

      appendFileSync(path, 'yesterday,DEPOSIT,BTC,1\n');
      const { status, stderr } = run(totals, library);
      expect(status).to.equal(1);
      expect(stderr).to.include('"yesterday"');
    });
  }
});
